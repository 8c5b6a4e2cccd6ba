using BinaryTools.Data;
using BinaryTools.Data.Scanning;

namespace BinaryTools.Entropy;

/// <summary>Measures a range in one pass. Gaps are left out, and each segment of an image starts a block.</summary>
internal sealed class EntropyScan
{
    // Fewer bytes than there are values could never reach 8 bits.
    private const int SmallestDefaultSize = ByteCounts.Values;
    private const int MostDefaultBlocks = 1024;

    // Each block of a chunk has 2 KiB of counts until the chunk is taken.
    private const int MostBlocksInChunk = 256;

    private readonly ByteSource _source;
    private readonly Job _job;
    private readonly bool _doublesBlockSize;
    private readonly long[] _histogram = new long[ByteCounts.Values];
    private readonly List<EntropyBlock> _blocks = [];
    private List<Tally> _open = [];
    private long _blockSize;

    private EntropyScan(ByteSource source, long? blockSize, Job job)
    {
        _source = source;
        _job = job;
        _blockSize = blockSize ?? SmallestDefaultSize;
        _doublesBlockSize = blockSize is null;
    }

    public static BinaryEntropy Measure(ByteSource source, ByteRange range, long? blockSize, Job job)
    {
        ByteRange[] segments = [.. source.DefinedIn(range)];
        if (source.KnownLength is { } end)
        {
            long[] lengths = [.. segments.Select(segment => Math.Min(end, segment.End) - segment.Start)];
            long size = blockSize ?? DefaultSize(lengths.Sum());
            CheckCount(lengths.Sum(length => BlocksIn(length, size)));
            blockSize = size;
        }

        return new EntropyScan(source, blockSize, job).Run(segments);
    }

    private static long BlocksIn(long length, long size) => length <= 0 ? 0 : ((length - 1) / size) + 1;

    private static long DefaultSize(long length)
    {
        long size = SmallestDefaultSize;
        while (BlocksIn(length, size) > MostDefaultBlocks)
        {
            size *= 2;
        }

        return size;
    }

    private static void CheckCount(long blocks)
    {
        if (blocks > Limits.EntropyBlocks)
        {
            throw Fail.LimitExceeded(
                $"There would be more than {Limits.EntropyBlocks} blocks. "
                    + "Give a larger -BlockSize, or take a part with -Offset and -Length."
            );
        }
    }

    private BinaryEntropy Run(ByteRange[] segments)
    {
        foreach (ByteRange segment in segments)
        {
            int chunkSize = (int)Math.Min(ChunkScanner.DefaultChunkSize / MostBlocksInChunk, _blockSize);
            var scanner = new ChunkScanner(_source, segment, _job) { ChunkSize = chunkSize * MostBlocksInChunk };
            ChunkFunction<List<Tally>> cut = chunk => Cut(chunk, segment.Start);
            foreach (List<Tally> pieces in _doublesBlockSize ? scanner.InOrder(cut) : scanner.InParallel(cut))
            {
                pieces.ForEach(Take);
            }

            CloseBlocks();
        }

        return new(_histogram, [.. _blocks], _blockSize, _source.Path);
    }

    /// <summary>Counts a chunk in pieces, of which none crosses the end of a block.</summary>
    private List<Tally> Cut(Chunk chunk, long origin)
    {
        List<Tally> pieces = [];
        int done = 0;
        while (done < chunk.Length)
        {
            long offset = chunk.Offset + done;
            long leftInBlock = _blockSize - ((offset - origin) % _blockSize);
            int length = (int)Math.Min(leftInBlock, chunk.Length - done);
            pieces.Add(Tally.Of(offset, chunk.Bytes.Slice(done, length)));
            done += length;
        }

        return pieces;
    }

    private void Take(Tally piece)
    {
        ByteCounts.Add(piece.Counts, _histogram);
        if (_open.Count > 0 && _open[^1].Length < _blockSize)
        {
            _open[^1].Add(piece);
            return;
        }

        if (!_doublesBlockSize)
        {
            CloseBlocks();
        }
        else if (_open.Count == MostDefaultBlocks)
        {
            DoubleBlockSize();
        }

        _open.Add(piece);
    }

    // A pipe's length is not known in advance. This way it ends with the blocks that a file of its bytes would get.
    private void DoubleBlockSize()
    {
        List<Tally> pairs = [];
        for (int i = 0; i < _open.Count; i += 2)
        {
            _open[i].Add(_open[i + 1]);
            pairs.Add(_open[i]);
        }

        _open = pairs;
        _blockSize *= 2;
    }

    private void CloseBlocks()
    {
        CheckCount(_blocks.Count + _open.Count);
        _blocks.AddRange(_open.Select(tally => tally.ToBlock(_source)));
        _open.Clear();
    }
}
