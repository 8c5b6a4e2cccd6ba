using BinaryTools.Compression;
using BinaryTools.Data;

namespace BinaryTools.Patches.Bsdiff;

/// <summary>Writes a BSDIFF40 patch, with one step for each approximate match.</summary>
internal sealed class BsdiffWriter(byte[] old, byte[] other, Job job)
{
    private const int ChunkSize = 1 << 16;

    // bspatch reads no step once the new data is complete.
    private readonly List<ApproximateMatch> _matches =
        other.Length == 0 ? [] : new ApproximateMatcher(old, other, job).Matches();

    public void Write(WritableSource patch)
    {
        long stepsLength = WriteBlock(patch, BsdiffFormat.HeaderSize, WriteSteps);
        long differencesLength = WriteBlock(patch, patch.Length, WriteDifferences);
        WriteBlock(patch, patch.Length, WriteExtraBytes);
        patch.WriteAt(0, BsdiffFormat.Signature);
        patch.WriteAt(BsdiffFormat.Signature.Length, SignedNumber.Bytes(stepsLength, differencesLength, other.Length));
    }

    private static long WriteBlock(WritableSource patch, long offset, Action<Stream> write)
    {
        using var packed = new MemoryStream();
        using var block = new Bzip2Writer(packed, level: 9);
        write(block);
        block.Finish();
        patch.WriteAt(offset, packed.GetBuffer().AsSpan(0, (int)packed.Length));
        return packed.Length;
    }

    private ApproximateMatch After(int index) =>
        index + 1 < _matches.Count ? _matches[index + 1] : new(_matches[index].OldEnd, other.Length, 0);

    private void WriteSteps(Stream block)
    {
        for (int i = 0; i < _matches.Count; i++)
        {
            job.Report(_matches[i].NewStart, other.Length);
            (ApproximateMatch match, ApproximateMatch next) = (_matches[i], After(i));
            byte[] step = SignedNumber.Bytes(match.Length, next.NewStart - match.NewEnd, next.OldStart - match.OldEnd);
            block.Write(step, 0, step.Length);
        }
    }

    private void WriteDifferences(Stream block)
    {
        byte[] chunk = new byte[ChunkSize];
        foreach (ApproximateMatch match in _matches)
        {
            for (int done = 0; done < match.Length; done += ChunkSize)
            {
                job.Report(match.NewStart + done, other.Length);
                int count = Math.Min(ChunkSize, match.Length - done);
                for (int i = 0; i < count; i++)
                {
                    chunk[i] = unchecked((byte)(other[match.NewStart + done + i] - old[match.OldStart + done + i]));
                }

                block.Write(chunk, 0, count);
            }
        }
    }

    private void WriteExtraBytes(Stream block)
    {
        for (int i = 0; i < _matches.Count; i++)
        {
            int end = After(i).NewStart;
            for (int offset = _matches[i].NewEnd; offset < end; offset += ChunkSize)
            {
                job.Report(offset, other.Length);
                block.Write(other, offset, Math.Min(ChunkSize, end - offset));
            }
        }
    }
}
