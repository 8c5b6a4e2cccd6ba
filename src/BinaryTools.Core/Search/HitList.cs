using System.Buffers;

namespace BinaryTools.Search;

/// <summary>
/// The hits of one chunk, in pooled arrays: dense matches would otherwise leave megabytes of garbage for each chunk.
/// </summary>
internal sealed class HitList : IDisposable
{
    private const int FirstCapacity = 64;

    private Hit[] _hits = [];

    public int Count { get; private set; }

    public bool IsSmall => _hits.Length <= FirstCapacity;

    public Hit this[int index] => _hits[index];

    public void Add(Hit hit)
    {
        if (Count == _hits.Length)
        {
            Hit[] larger = ArrayPool<Hit>.Shared.Rent(Math.Max(FirstCapacity, 4 * Count));
            _hits.CopyTo(larger, 0);
            Dispose();
            _hits = larger;
        }

        _hits[Count] = hit;
        Count++;
    }

    public void Sort() => Array.Sort(_hits, 0, Count);

    /// <summary>Keeps the hits from the first of these places up to, but not including, the second.</summary>
    public void KeepBetween(Hit first, Hit end)
    {
        int kept = 0;
        foreach (Hit hit in _hits.AsSpan(0, Count))
        {
            if (hit.CompareTo(first) >= 0 && hit.CompareTo(end) < 0)
            {
                _hits[kept] = hit;
                kept++;
            }
        }

        Count = kept;
    }

    public void Dispose()
    {
        if (_hits.Length > 0)
        {
            ArrayPool<Hit>.Shared.Return(_hits);
        }

        _hits = [];
    }
}
