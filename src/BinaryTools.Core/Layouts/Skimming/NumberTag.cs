using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Skimming;

/// <summary>Says what kind of integer a cell holds.</summary>
/// <param name="box">Makes the value that a full reading gives; null where its .NET type is not known.</param>
internal sealed class NumberTag(bool isEnum, Func<long, object>? box)
{
    public static NumberTag Computed { get; } = new(isEnum: false, Boxes.Of);

    public static NumberTag AnyInteger { get; } = new(isEnum: false, null);

    public static NumberTag AnyEnum { get; } = new(isEnum: true, null);

    public bool IsEnum => isEnum;

    /// <summary>A widened byte has no one type: it becomes an Int32 when its list is complete.</summary>
    public static NumberTag Of(Field field, PlainNumber stored) =>
        field.IsWidened ? AnyInteger : new(field.Enum is not null, number => stored.Box((ulong)number));

    public object Box(long number) => box?.Invoke(number) ?? SkimFailedException.Throw<object>();
}
