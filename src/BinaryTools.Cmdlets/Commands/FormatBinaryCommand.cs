using BinaryTools.Binding;
using BinaryTools.Data;
using BinaryTools.Inputs;
using BinaryTools.Layouts.Fields;
using BinaryTools.Text;
using BinaryTools.Text.Dumps;

namespace BinaryTools.Commands;

[Cmdlet(VerbsCommon.Format, "Binary")]
[OutputType(typeof(DumpLine), typeof(string))]
public sealed class FormatBinaryCommand : LayoutRangeCommand
{
    // Most fields are this short, and their names need the room.
    private const int AnnotatedWidth = 8;

    // Data of unknown length gets room for 16 TB.
    private const long LastUnknownOffset = (1L << 44) - 1;

    private System.Text.Encoding _encoding = null!;
    private DumpStyle _style = null!;
    private LayoutChoice? _layout;

    [Parameter]
    [Alias("Count")]
    [WholeNumber]
    public override long Length { get; set; }

    [Parameter]
    [WholeNumber]
    public long BaseAddress { get; set; }

    [Parameter]
    [WholeNumber]
    public long Width { get; set; }

    [Parameter]
    [WholeNumber]
    public long GroupSize { get; set; } = 1;

    [Parameter]
    [ArgumentCompleter(typeof(DumpFormatCompleter))]
    public string Format { get; set; } = "Hex";

    [Parameter]
    public SwitchParameter NoSqueeze { get; set; }

    [Parameter]
    public SwitchParameter Raw { get; set; }

    private protected override bool TakesPipedText => true;

    // Groups keep the order of the data unless Little is asked for by name.
    private bool SwapsGroups => IsBound(nameof(Endian)) && Endian == Endian.Little;

    private protected override void Begin()
    {
        _layout = Named(nameof(Layout), nameof(Endian), nameof(Encoding)).Layout;
        _encoding = TextEncodings.Parse(Arguments.Unwrap(Encoding));
        _style = StyleUpTo(0);
        if (SwapsGroups && GroupSize == 1 && _layout is null)
        {
            Warn("-Endian changes nothing while each byte stands alone. Add -GroupSize, such as 2 or 4.");
        }

        base.Begin();
    }

    private protected override IEnumerable<Source> Bind(PSObject? item) =>
        Binder.FromObject(
            item,
            MyInvocation.ExpectingInput ? text => new Source.OfBytes(TextEncodings.GetBytes(text, _encoding)) : null
        );

    private protected override void Take(Input input, ByteRange range)
    {
        DumpStyle style = StyleFor(range);
        FieldCover? cover = _layout is null ? null : FieldCover.Read(_layout.Track(input.Source, range.Start, Job));
        IEnumerable<DumpBlock> blocks = cover is null
            ? new DumpBlocks(style.Width, !NoSqueeze).Of(input.Source, range, Job)
            : AnnotatedDump.Blocks(cover, input.Source, range, style.Width, !NoSqueeze, Job);
        if (Encoding is not null)
        {
            blocks = blocks.Select(new EncodedColumn(_encoding, style.Width).AddTo);
        }

        if (Raw)
        {
            WriteObject(DumpText.Of(blocks, style, Job));
        }
        else
        {
            WriteEach(blocks.SelectMany(block => DumpLine.Of(block, style, input.Path)));
        }

        if (cover?.Failure is { } failure)
        {
            throw failure;
        }
    }

    private DumpStyle StyleFor(ByteRange range)
    {
        if (range.End <= uint.MaxValue - BaseAddress)
        {
            return _style;
        }

        return StyleUpTo(range.KnownLength is null ? Math.Max(range.Start, LastUnknownOffset) : range.End);
    }

    private DumpStyle StyleUpTo(long lastOffset)
    {
        int? width = (int?)Given(nameof(Width), 1, DumpStyle.WidestRow) ?? DefaultWidth();
        int groupSize = (int?)Given(nameof(GroupSize), 1, DumpStyle.WidestRow) ?? 1;
        long baseAddress = Given(nameof(BaseAddress)) ?? 0;
        long lastAddress = unchecked(baseAddress + lastOffset);
        return new(Format ?? "", width, groupSize, SwapsGroups, lastAddress) { BaseAddress = baseAddress };
    }

    private int? DefaultWidth()
    {
        bool isHex = "Hex".Equals(Format, StringComparison.OrdinalIgnoreCase);
        bool groupsFit = GroupSize is 1 or 2 or 4 or 8;
        return _layout is not null && isHex && groupsFit ? AnnotatedWidth : null;
    }
}
