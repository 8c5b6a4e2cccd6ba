using System.Numerics;

namespace BinaryTools.Layouts.Operations;

/// <summary>
/// The binary operators, named by their first character. Division rounds down, and a remainder takes the sign of the
/// divisor.
/// </summary>
internal static class Arithmetic
{
    public static object Apply(char symbol, object? left, object? right)
    {
        if (
            Operands.TryInt64(left, out long first)
            && Operands.TryInt64(right, out long second)
            && Small(symbol, first, second) is { } quick
        )
        {
            return Boxes.Of(quick);
        }

        bool isFloat = symbol is '+' or '-' or '*' or '/' or '%' && (Operands.IsFloat(left) || Operands.IsFloat(right));
        return (left, right) switch
        {
            (string head, string tail) when symbol == '+' => Join([head, tail]),
            (bool one, bool other) when symbol is '&' or '|' or '^' => Logical(symbol, one, other),
            _ when isFloat => Float(symbol, Operands.ToDouble(left), Operands.ToDouble(right)),
            _ => Operands.Narrow(Large(symbol, Operands.ToInteger(left), Operands.ToInteger(right))),
        };
    }

    public static string Join(string[] parts)
    {
        const int Longest = Limits.ExpressionTextLength;
        long length = 0;
        foreach (string part in parts)
        {
            length += part.Length;
        }

        if (length > Longest)
        {
            throw Fail.LimitExceeded($"Text that an expression puts together may have at most {Longest} characters.");
        }

        return string.Concat(parts);
    }

    // Null where 64 bits might not do.
    private static long? Small(char symbol, long left, long right) =>
        symbol switch
        {
            '&' => left & right,
            '|' => left | right,
            '^' => left ^ right,
            '>' when right is >= 0 and < 64 => left >> (int)right,
            '/' when left >= 0 && right > 0 => left / right,
            '%' when left >= 0 && right > 0 => left % right,
            '+' when HasSpareBit(left) && HasSpareBit(right) => left + right,
            '-' when HasSpareBit(left) && HasSpareBit(right) => left - right,
            '*' when left == (int)left && right == (int)right => left * right,
            '<' when left == (int)left && right is >= 0 and < 32 => left << (int)right,
            _ => null,
        };

    private static bool HasSpareBit(long number) => (number >> 62) is 0 or -1;

    private static BigInteger Large(char symbol, BigInteger left, BigInteger right) =>
        symbol switch
        {
            '+' => left + right,
            '-' => left - right,
            '*' => left * right,
            '&' => left & right,
            '|' => left | right,
            '^' => left ^ right,
            '/' => (left - Remainder(left, right)) / right,
            '%' => Remainder(left, right),
            _ => Shift(left, right, isLeft: symbol == '<'),
        };

    private static BigInteger Remainder(BigInteger left, BigInteger right)
    {
        if (right.IsZero)
        {
            throw Fail.InvalidData("An expression divides by zero.");
        }

        return ((left % right) + right) % right;
    }

    private static BigInteger Shift(BigInteger number, BigInteger bits, bool isLeft)
    {
        if (bits.Sign < 0)
        {
            throw Fail.InvalidData("An expression shifts by a negative number of bits.");
        }

        if (!isLeft || number.IsZero)
        {
            return number >> (int)BigInteger.Min(bits, 8 * Limits.BigNumberBytes);
        }

        if (bits > Limits.ExpressionIntegerBits)
        {
            throw Operands.TooLarge();
        }

        return number << (int)bits;
    }

    private static bool Logical(char symbol, bool left, bool right) =>
        symbol switch
        {
            '&' => left & right,
            '|' => left | right,
            _ => left ^ right,
        };

    private static double Float(char symbol, double left, double right) =>
        symbol switch
        {
            '+' => left + right,
            '-' => left - right,
            '*' => left * right,
            '/' => left / right,
            _ => left - (right * Math.Floor(left / right)),
        };
}
