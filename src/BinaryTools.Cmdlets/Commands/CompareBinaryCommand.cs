using BinaryTools.Binding;
using BinaryTools.Checks;
using BinaryTools.Data;
using BinaryTools.Inputs;
using BinaryTools.Layouts.Fields;
using BinaryTools.Search;

namespace BinaryTools.Commands;

[Cmdlet(VerbsData.Compare, "Binary")]
[OutputType(typeof(ByteDifference), typeof(FieldDifference))]
public sealed class CompareBinaryCommand : BinaryCommand
{
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("ReferenceObject")]
    public PSObject? Reference { get; set; }

    [Parameter(Mandatory = true, Position = 1)]
    [Alias("DifferenceObject")]
    public PSObject? Difference { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(FieldCompleter))]
    public PSObject? Ignore { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(LayoutCompleter))]
    public PSObject? Layout { get; set; }

    [Parameter]
    public Endian Endian { get; set; }

    [Parameter]
    [WholeNumber]
    public long First { get; set; }

    [Parameter]
    public SwitchParameter Align { get; set; }

    // An unreadable input ends the command: with no output, it would pass for "no differences".
    private protected override void Process()
    {
        CheckAlign();
        LayoutChoice? layout = BindLayout();
        var ignore = new RangeList(
            Arguments.Unwrap(Ignore) ?? Array.Empty<object>(),
            layout is null ? null : layout.RangesOf
        );
        var binder = new SourceBinder(Paths);
        using Input reference = binder.One(Reference, nameof(Reference)).Open(Job);
        using Input other = binder.One(Difference, nameof(Difference)).Open(Job);
        IEnumerable<ByteDifference> differences = layout is null
            ? ByByte(reference, other, ignore)
            : ByField(reference, other, layout, ignore);
        reference.KeepPosition();
        other.KeepPosition();
        WarnOfEmptyList(Reference, nameof(Reference));
        WarnOfEmptyList(Difference, nameof(Difference));
        WriteEach(differences.UpTo(Given(nameof(First))));
    }

    private void CheckAlign()
    {
        if (Align && Layout is not null)
        {
            throw Fail.InvalidArgument("-Align does not go with -Layout, which already follows fields that move.");
        }

        if (Align && Ignore is not null)
        {
            throw Fail.InvalidArgument(
                "-Align does not go with -Ignore: after an insertion, a range means other bytes on each side. "
                    + "Filter the differences by Offset or NewOffset instead."
            );
        }
    }

    private LayoutChoice? BindLayout()
    {
        NamedArguments given = Named(nameof(Layout), nameof(Endian));
        LayoutChoice? layout = given.Layout;
        if (layout is null && given.Unused.Any())
        {
            throw Fail.InvalidArgument("-Endian goes with -Layout.");
        }

        return layout;
    }

    private IEnumerable<ByteDifference> ByField(Input reference, Input other, LayoutChoice layout, RangeList ignore)
    {
        ByteSource oldData = reference.TakeAddressed(Job);
        ByteSource newData = other.TakeAddressed(Job);
        var comparison = FieldComparison.Of(oldData, newData, layout, ignore, Job);
        foreach (BinaryException failure in comparison.Failures)
        {
            ReportFailure(failure);
        }

        return comparison.Differences();
    }

    private IEnumerable<ByteDifference> ByByte(Input reference, Input other, RangeList ignore)
    {
        bool needsLengths = ignore.DependsOnData || reference.Source.HasAddresses || other.Source.HasAddresses;
        ByteSource ours = needsLengths ? reference.TakeAddressed(Job) : reference.TakeRest(Job);
        ByteSource theirs = needsLengths ? other.TakeAddressed(Job) : other.TakeRest(Job);
        if (Align)
        {
            return AlignedComparison.Load(ours, theirs, Job).Differences();
        }

        return new Comparison(ours, theirs, IgnoredBytes.Of(ignore, ours, theirs, Job), Job).Differences();
    }

    // Two searches that found no file would pass for two equal files.
    private void WarnOfEmptyList(PSObject? side, string parameter)
    {
        if (side?.BaseObject is System.Collections.IList { Count: 0 } and not byte[])
        {
            Warn($"-{parameter} is an empty list, which is compared as zero bytes. Was a file not found?");
        }
    }
}
