using BinaryTools.Data;
using BinaryTools.Data.Scanning;

namespace BinaryTools.Search;

/// <summary>Finds any number of patterns in one pass over a source.</summary>
internal sealed class PatternSearch
{
    private readonly BytePattern[] _patterns;
    private readonly List<SharedPrefilter> _filters;
    private readonly int[] _searchedAlone;
    private readonly int _longest;

    public PatternSearch(params BytePattern[] patterns)
    {
        _patterns = patterns;
        _filters = SharedPrefilter.For(patterns);
        _searchedAlone =
        [
            .. Enumerable.Range(0, patterns.Length).Except(_filters.SelectMany(filter => filter.Patterns)),
        ];
        _longest = patterns.Max(pattern => pattern.MaxLength);
    }

    public IReadOnlyList<BytePattern> Patterns => _patterns;

    /// <summary>Whether a match may start inside an earlier match of the same pattern.</summary>
    public bool AllowsOverlap { get; init; }

    /// <summary>Finds only the first match of each pattern.</summary>
    public bool FindsEachOnce { get; init; }

    public int? ChunkSize { get; init; }

    // A chunk at least as long as its overlap keeps the total work linear.
    private int OwnBytes => ChunkSize ?? Math.Max(ChunkScanner.DefaultChunkSize, _longest);

    /// <summary>The matches that lie wholly inside the range and touch no gap, by offset and then by pattern.</summary>
    public IEnumerable<Found> Find(ByteSource source, ByteRange range, Job job)
    {
        long[] freeFrom = new long[_patterns.Length];
        bool[] isWanted = Array.ConvertAll(_patterns, _ => true);
        var batches = source.CanSeek
            ? source.DefinedIn(range).SelectMany(part => InChunks(source, part, isWanted, job))
            : AsTheyCome(source, range, isWanted, job);
        foreach ((long offset, HitList hits) in batches)
        {
            using (hits)
            {
                for (int i = 0; i < hits.Count; i++)
                {
                    var found = new Found(offset + hits[i].Start, hits[i].Length, hits[i].Pattern);
                    if (isWanted[found.Pattern] && (AllowsOverlap || found.Offset >= freeFrom[found.Pattern]))
                    {
                        freeFrom[found.Pattern] = found.End;
                        isWanted[found.Pattern] = !FindsEachOnce;
                        yield return found;
                    }
                }
            }
        }
    }

    private IEnumerable<Batch> InChunks(ByteSource source, ByteRange range, bool[] isWanted, Job job)
    {
        var scanner = new ChunkScanner(source, range, job) { ChunkSize = OwnBytes, Overlap = _longest - 1 };
        return scanner.InParallel(
            chunk => new Batch(chunk.Offset, FindInChunk(chunk, isWanted, job)),
            batch => batch.Hits.IsSmall
        );
    }

    // Each match comes as soon as no byte that is still to come can change it, or put another before it.
    private IEnumerable<Batch> AsTheyCome(ByteSource source, ByteRange range, bool[] isWanted, Job job)
    {
        const int MostWorthSearchingAgain = 64 << 10;
        byte[] window = new byte[OwnBytes + _longest];
        long offset = range.Start;
        int carried = 0;
        Hit firstOpen = default;
        bool isLast = false;
        while (!isLast)
        {
            job.Report(offset - range.Start, range.KnownLength);
            int room = (int)Math.Min(window.Length, range.End - offset);
            int needed = Math.Min(room, carried > MostWorthSearchingAgain ? 2 * carried : carried + 1);
            int count = source.ReadArrived(offset, window.AsSpan(0, room), needed);
            isLast = count < needed || offset + count == range.End;

            Hit firstNew = firstOpen with { Start = 0 };
            firstOpen = isLast ? new Hit(count, 0, 0) : FirstOpen(window.AsSpan(0, count), isWanted, firstNew);
            HitList hits = FindInChunk(new Chunk(offset, window.AsSpan(0, count), count), isWanted, job);
            hits.KeepBetween(firstNew, firstOpen);
            carried = count - firstOpen.Start;
            yield return new(offset, hits);
            offset += firstOpen.Start;
        }
    }

    private Hit FirstOpen(ReadOnlySpan<byte> data, bool[] isWanted, Hit firstNew)
    {
        var first = new Hit(data.Length, 0, 0);
        for (int i = 0; i < _patterns.Length; i++)
        {
            var open = new Hit(isWanted[i] ? OpenMatches.First(_patterns[i], data) : data.Length, 0, i);
            first = open.CompareTo(first) < 0 ? open : first;
        }

        return first.CompareTo(firstNew) < 0 ? firstNew : first;
    }

    private HitList FindInChunk(Chunk chunk, bool[] isWanted, Job job)
    {
        var hits = new HitList();
        var scans = new PatternScan[_patterns.Length];
        for (int i = 0; i < scans.Length; i++)
        {
            scans[i] = new(_patterns[i], i, hits, job) { IsDone = !isWanted[i] };
        }

        foreach (SharedPrefilter filter in _filters)
        {
            filter.Feed(chunk.WithOverlap, chunk.Length, scans);
        }

        foreach (int index in _searchedAlone)
        {
            job.ThrowIfCancelled();
            scans[index].FindAll(chunk.WithOverlap, chunk.Length);
        }

        if (scans.Length > 1)
        {
            hits.Sort();
        }

        return hits;
    }

    private sealed record Batch(long Offset, HitList Hits);
}
