using System.Collections;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Reading;

/// <summary>Gives the values of fields the .NET types that scripts see.</summary>
internal static class ClrValues
{
    /// <summary>The type of a field that is not repeated.</summary>
    public static Type TypeOf(Field field) =>
        field.ElementClrType == typeof(IRecord) ? typeof(BinaryRecord) : field.ElementClrType;

    /// <summary>The type of a repeated field's elements.</summary>
    public static Type ElementTypeOf(Field field) => field.IsWidened ? typeof(int) : TypeOf(field);

    /// <param name="type">With null, the value stays as it is.</param>
    public static object? ToEnum(EnumType? type, object? value)
    {
        if (type is null)
        {
            return value;
        }

        if (value is IList items)
        {
            return ToArray(type.ClrType, [.. items.Cast<object?>().Select(type.Box)]);
        }

        return Operands.IsInteger(value) ? type.Box(value) : value;
    }

    public static Array ToArray(Type element, List<object?> items)
    {
        bool hasGaps = element.IsValueType && items.Contains(null);
        var array = Array.CreateInstance(hasGaps ? typeof(object) : element, items.Count);
        if (array is object?[] references)
        {
            items.CopyTo(references);
            return array;
        }

        for (int i = 0; i < items.Count; i++)
        {
            array.SetValue(items[i], i);
        }

        return array;
    }
}
