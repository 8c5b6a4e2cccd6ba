namespace BinaryTools.Layouts.Model;

internal sealed record SwitchCase<T>(Expression Label, T Choice);

/// <summary>Picks one of several things by the value of an expression.</summary>
internal sealed class Switch<T>(Expression on, IReadOnlyList<SwitchCase<T>> cases, T otherwise)
{
    public Expression On => on;

    public IReadOnlyList<SwitchCase<T>> Cases => cases;

    public T Otherwise => otherwise;

    public IEnumerable<T> Choices => cases.Select(one => one.Choice).Append(otherwise);

    /// <summary>Whether every label is a number of its own, so that <see cref="ByNumber"/> has them all.</summary>
    public bool HasOnlyNumbers => ByNumber.Count == cases.Count;

    /// <summary>Formats switch over hundreds of numbers, once for every record.</summary>
    public Dictionary<long, T> ByNumber =>
        field ??= cases
            .Where(one => one.Label.Constant is not null)
            .GroupBy(one => one.Label.Constant!.Value)
            .ToDictionary(same => same.Key, same => same.First().Choice);
}
