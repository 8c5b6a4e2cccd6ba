using BinaryTools.Data;
using BinaryTools.Layouts.Deriving;
using BinaryTools.Layouts.Fields;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Editing.Operations;

/// <summary>
/// Recomputes every checksum that a layout declares. The plan does that last, in the result of the other edits.
/// </summary>
internal sealed record RepairEdit(LayoutChoice Layout) : Edit
{
    protected override bool NamesItsOffset => false;

    /// <param name="start">Where the record starts in the result.</param>
    public void Repair(ByteSource result, long start, Action<long, byte[]> store, Job job)
    {
        LayoutRun run = Layout.Track(result, start, job);
        if (!DerivationFinder.HasAny(run.Layout))
        {
            throw Fail.InvalidArgument(
                $"The layout {run.Layout.Root.Id} declares no checksum, so there is nothing to repair."
            );
        }

        List<Derivation> all = DerivationFinder.Find(run.Read());
        HashSet<ByteRange> checksums = [.. all.OfType<DerivedChecksum>().Select(checksum => checksum.Own)];

        // Of two copies that differ either may be the good one, unless they are copies of a checksum.
        all.RemoveAll(one => one is DerivedTwin twin && !checksums.Contains(twin.Original));
        new Mender(result, store, job).Mend(all, all);
    }

    protected override IEnumerable<Splice> Plan(EditScope scope, long start) => Array.Empty<Splice>();
}
