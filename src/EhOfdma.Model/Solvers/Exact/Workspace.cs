namespace EhOfdma;

/// <summary>A thread's buffers, kept from one scenario to the next so that a small search allocates almost nothing.</summary>
internal sealed class Workspace
{
    [ThreadStatic]
    private static Workspace? t_spare;

    /// <summary>What each arena may take: a share of the machine that leaves room for a search on every core.</summary>
    public static long MemoryLimit { get; } =
        Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (4 * Environment.ProcessorCount), 16L << 20, 2L << 30);

    /// <summary>The tables within a TTI.</summary>
    public Arena Scratch { get; } = new();

    /// <summary>The tables at the starts of TTIs.</summary>
    public Arena Kept { get; } = new();

    /// <summary>The table from which the current block would be done again.</summary>
    public Arena Restart { get; } = new();

    public Menu Menu { get; } = new();

    public List<ValueTable> Tables { get; } = [];

    public static Workspace Rent(long memoryLimit)
    {
        Workspace workspace = t_spare ?? new();
        t_spare = null;
        workspace.Scratch.Limit = workspace.Kept.Limit = workspace.Restart.Limit = memoryLimit;
        return workspace;
    }

    public void Return()
    {
        Scratch.Shrink();
        Kept.Shrink();
        Restart.Shrink();
        Tables.Clear();
        t_spare = this;
    }
}
