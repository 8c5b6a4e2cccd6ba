using System.Runtime.CompilerServices;

namespace BinaryTools.Layouts.Skimming;

/// <summary>Objects that serve one element after another, since making them anew would be most of the work.</summary>
internal sealed class Reused<T>(Func<T> make)
    where T : class
{
    private readonly List<T> _all = [];
    private int _taken;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Take()
    {
        if (_taken == _all.Count)
        {
            _all.Add(make());
        }

        T next = _all[_taken];
        _taken++;
        return next;
    }

    public void ReturnAll() => _taken = 0;
}
