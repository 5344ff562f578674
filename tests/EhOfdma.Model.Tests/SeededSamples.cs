using CsCheck;

namespace EhOfdma.Tests;

internal static class SeededSamples
{
    /// <summary>The same values in every run. CsCheck's own seed fixes only the first.</summary>
    public static IEnumerable<T> Seeded<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 2024);
        for (int i = 0; i < count; i++)
        {
            yield return generator.Generate(random, null, out _);
        }
    }
}
