using BinaryTools.Data;

namespace BinaryTools.Layouts.Deriving;

/// <summary>Some bytes of one input whose right value follows from others.</summary>
/// <param name="Name">The path of the field.</param>
internal abstract record Derivation(string Name, ByteRange Own, ByteRange[] Inputs)
{
    /// <summary>
    /// The data that the ranges refer to, if that is the result of a process and not the input itself.
    /// </summary>
    public ByteSource? Unpacked { get; init; }

    /// <summary>Whether data in which it is wrong is still sound.</summary>
    public bool IsLoose { get; init; }

    /// <summary>The bytes that belong in its place.</summary>
    public abstract byte[] Compute(ByteSource data, Job job);

    /// <summary>What is wrong with it, as a sentence; null if nothing is.</summary>
    public string? Fault(ByteSource data, Job job)
    {
        try
        {
            byte[] right = Compute(Unpacked ?? data, job);
            byte[] stored = (Unpacked ?? data).ReadUpTo(Own.Start, Own.Length, Job.None);
            return right.AsSpan().SequenceEqual(stored) ? null : Describe(right, stored);
        }
        catch (BinaryException failure) when (failure.IsAboutData)
        {
            return $"{Name} cannot be worked out. {failure.Reason}";
        }
    }

    protected abstract string Describe(byte[] right, byte[] stored);

    protected void RequireWithin(ByteSource data)
    {
        if (Inputs.Append(Own).Any(range => range.End > data.Length))
        {
            throw Fail.EndOfData("Its bytes reach past the end of the data.");
        }
    }
}
