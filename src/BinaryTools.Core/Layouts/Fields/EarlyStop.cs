using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>Stops the reading as soon as some field paths can be worked out.</summary>
internal sealed class EarlyStop : ReadListener
{
    private readonly LayoutRun _run;
    private readonly FieldChain[] _chains;
    private readonly Prerequisites _prerequisites;

    public EarlyStop(LayoutRun run, FieldPath[] paths)
    {
        _run = run;
        _chains = Array.ConvertAll(paths, path => path.Chain);
        _prerequisites = new Prerequisites(Array.ConvertAll(paths, path => path.Needs));
    }

    public override bool Watches(BinaryRecord record) => Array.Exists(_chains, chain => chain.Enters(record));

    public override void FieldRead(BinaryRecord record, Field field) => StopIfDone(record);

    public override void ElementRead(ListReader list) => StopIfDone(list.Record);

    private void StopIfDone(BinaryRecord innermost)
    {
        BinaryRecord root = _run.Last!;
        foreach (FieldChain chain in _chains)
        {
            if (!chain.IsReadIn(root))
            {
                return;
            }
        }

        _run.IsStopped = _prerequisites.AreMetIn(innermost);
    }
}
