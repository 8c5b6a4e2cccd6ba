using BinaryTools.Data;
using BinaryTools.Data.Bitwise;

namespace BinaryTools.Layouts.Fields;

/// <summary>
/// Tells whether ranges of two sources hold the same bytes. It is quick for many small ones in a row.
/// </summary>
internal sealed class ByteEquality(ByteSource ours, ByteSource theirs, Job job)
{
    private const int Step = 16 << 10;

    private readonly BitReader _ours = new(ours, default, job.Silent());
    private readonly BitReader _theirs = new(theirs, default, job.Silent());

    public bool Holds(ByteRange old, ByteRange other)
    {
        if (old.Length != other.Length)
        {
            return false;
        }

        for (long done = 0; done < old.Length; done += Step)
        {
            job.ThrowIfCancelled();
            int count = (int)Math.Min(Step, old.Length - done);
            _ours.Position = new(old.Start + done);
            _theirs.Position = new(other.Start + done);
            if (!_ours.Look(count).SequenceEqual(_theirs.Look(count)))
            {
                return false;
            }
        }

        return true;
    }
}
