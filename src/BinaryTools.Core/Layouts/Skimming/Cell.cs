using System.Collections;
using System.Runtime.CompilerServices;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Skimming;

/// <summary>Thrown for anything that only a full reading can settle, which includes every fault in the data.</summary>
internal sealed class SkimFailedException : Exception
{
    public static T Throw<T>() => throw new SkimFailedException();

    public static void ThrowUnless(bool holds)
    {
        if (!holds)
        {
            Throw<bool>();
        }
    }
}

/// <summary>A value while skimming: a number that is not boxed, or an object. The default has not been read.</summary>
internal readonly struct Cell
{
    private static readonly object BooleanTag = new();
    private static readonly object AbsentTag = new();

    private readonly long _number;
    private readonly object? _content;

    private Cell(long number, object content)
    {
        _number = number;
        _content = content;
    }

    public static Cell Absent => new(0, AbsentTag);

    public bool IsUnread => _content is null;

    public static Cell OfInteger(long number) => new(number, NumberTag.Computed);

    public static Cell OfEnum(long number) => new(number, NumberTag.AnyEnum);

    public static Cell OfStored(long number, NumberTag tag) => new(number, tag);

    public static Cell OfFloat(ulong bits, PlainNumber stored) => new((long)bits, stored);

    public static Cell OfBoolean(bool flag) => new(flag ? 1 : 0, BooleanTag);

    /// <summary>For text, bytes, a float, a sketch, a window or a list.</summary>
    public static Cell OfObject(object? content) => new(0, content ?? AbsentTag);

    /// <summary>A value as a full reading gives it.</summary>
    public static Cell From(object? value)
    {
        if (value is null || value == Deferred.Absent)
        {
            return Absent;
        }

        if (Operands.TryInt64(value, out long number))
        {
            return new(number, value is Enum ? NumberTag.AnyEnum : NumberTag.AnyInteger);
        }

        return value switch
        {
            bool flag => OfBoolean(flag),
            string or Array or double or float => OfObject(value),
            _ => SkimFailedException.Throw<Cell>(),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long AsNumber() => _content is NumberTag ? _number : SkimFailedException.Throw<long>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AsBoolean() =>
        _content == BooleanTag || _content == AbsentTag ? _number != 0 : SkimFailedException.Throw<bool>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sketch AsSketch() => _content as Sketch ?? SkimFailedException.Throw<Sketch>();

    public Sketch? AsSketchOrNull() => _content as Sketch;

    /// <summary>
    /// The value as the operations of a full reading take it. Only for those that look the same to both.
    /// </summary>
    public object AsOperand() =>
        _content switch
        {
            string or double or float => _content,
            byte[] when Operands.IsBytes(_content) => _content,
            NumberTag { IsEnum: false } => Boxes.Of(_number),
            PlainNumber stored => stored.Box((ulong)_number),
            _ when _content == BooleanTag => Boxes.Of(_number != 0),
            _ => SkimFailedException.Throw<object>(),
        };

    /// <summary>The value exactly as a full reading gives it to a script.</summary>
    public object? AsValue() =>
        _content switch
        {
            NumberTag tag => tag.Box(_number),
            byte[] bytes => bytes.Clone(),
            _ when _content == AbsentTag => null,
            _ => AsOperand(),
        };

    /// <summary>What a name after a dot stands for.</summary>
    public Cell Member(MemberNode node, Sketch asker)
    {
        if (_content is not Sketch record)
        {
            return MethodOf(node, asker);
        }

        Field? found = node.FieldIn(record.Plan.Type);
        return found is null && node.IsLenient ? Absent : record.Get(found);
    }

    /// <summary>An element in a user's field path, where -1 is the last and one that is not there is absent.</summary>
    public Cell ElementOrAbsent(long index, Sketch asker)
    {
        if (_content == AbsentTag)
        {
            return Absent;
        }

        int count = (_content as List<Cell>)?.Count ?? (_content as IList)?.Count ?? SkimFailedException.Throw<int>();
        long fromStart = index < 0 ? index + count : index;
        return fromStart >= 0 && fromStart < count ? Element(fromStart, asker) : Absent;
    }

    public Cell Element(long index, Sketch asker)
    {
        if (_content is List<Cell> cells)
        {
            return (ulong)index < (ulong)cells.Count ? cells[(int)index] : SkimFailedException.Throw<Cell>();
        }

        if (_content is not IList items || index < 0 || index >= items.Count)
        {
            return SkimFailedException.Throw<Cell>();
        }

        return asker.Skim.Import(items[(int)index]);
    }

    private Cell MethodOf(MemberNode node, Sketch asker) =>
        (_content, node.Method?.Name) switch
        {
            _ when _content == AbsentTag => Absent,
            (SkimWindow window, "size" or "length") => OfInteger(window.Size),
            (SkimWindow window, "pos") => OfInteger(window.Position),
            (SkimWindow window, "eof") => OfBoolean(window.AtEnd),
            (IList items, "size" or "length" or "count") => OfInteger(items.Count),
            (IList, "first") => Element(0, asker),
            (IList items, "last") => Element(items.Count - 1, asker),
            (NumberTag, "to_i") => OfInteger(_number),
            (_, null) when node.IsLenient => Absent,
            (_, not null) => From(node.Method!.Call(AsOperand(), [])),
            _ => SkimFailedException.Throw<Cell>(),
        };
}
