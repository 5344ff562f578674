namespace EhOfdma;

/// <summary>What becomes of a sample that a file lacks.</summary>
public enum MissingRule
{
    /// <summary>No harvest.</summary>
    Zero,

    /// <summary>A straight line between the nearest samples; at either end, the nearest one.</summary>
    Interpolate,

    /// <summary>The file is refused.</summary>
    Error,
}
