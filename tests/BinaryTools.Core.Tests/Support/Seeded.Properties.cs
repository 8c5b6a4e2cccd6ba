using CsCheck;

namespace BinaryTools.Tests.Support;

internal static partial class Seeded
{
    /// <summary>
    /// CsCheck's own seed fixes only the first case, so the cases are drawn here.
    /// A failing one goes back to CsCheck, which shrinks and prints it.
    /// </summary>
    public static void Check<T>(this Gen<T> cases, Action<T> property, int count = 300)
    {
        var random = new PCG(stream: 1, seed: 0x5EED);
        for (int i = 0; i < count; i++)
        {
            string seed = random.ToString();
            T value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception)
            {
                cases.Sample(property, seed: seed, iter: 1000, threads: 1);
                throw;
            }
        }
    }

    public static void Check<T1, T2>(this Gen<(T1, T2)> cases, Action<T1, T2> property, int count = 300) =>
        cases.Check(one => property(one.Item1, one.Item2), count);

    public static void Check<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, Action<T1, T2, T3> property, int count = 300) =>
        cases.Check(one => property(one.Item1, one.Item2, one.Item3), count);

    public static void Check<T1, T2, T3, T4>(
        this Gen<(T1, T2, T3, T4)> cases,
        Action<T1, T2, T3, T4> property,
        int count = 300
    ) => cases.Check(one => property(one.Item1, one.Item2, one.Item3, one.Item4), count);

    public static void Check<T1, T2, T3, T4, T5>(
        this Gen<(T1, T2, T3, T4, T5)> cases,
        Action<T1, T2, T3, T4, T5> property,
        int count = 300
    ) => cases.Check(one => property(one.Item1, one.Item2, one.Item3, one.Item4, one.Item5), count);
}
