namespace EhOfdma;

/// <summary>A stretch of TTIs that share a budget: how much a plan may lose within it and still be kept.</summary>
internal sealed class Block(int last, int detail)
{
    private const int MostDetail = 1 << 21;

    public int Last { get; } = last;

    /// <summary>In rate units.</summary>
    public double Budget { get; set; }

    /// <summary>How many steps a table may have.</summary>
    public int Detail { get; private set; } = detail;

    public bool WasRounded { get; set; }

    /// <summary>
    /// Each TTI's block. A block ends where the price changes enough that the battery is all but full or empty, since
    /// few stand-ins are needed there. The choice affects only speed.
    /// </summary>
    public static Block[] Divide(double[] prices, Battery battery, RateScale scale, int subcarriers, Staircases tables, bool isDense)
    {
        // Under Spill a staircase limits its own length, and rounding it up would only mislead.
        int detail = tables.ForbidsOverflow ? 1 << 13 : int.MaxValue;
        var blocks = new Block[prices.Length];
        var block = new Block(prices.Length - 1, detail);
        for (int tti = prices.Length - 1; tti >= 0; tti--)
        {
            blocks[tti] = block;
            double cells = (block.Last - tti + 1.0) * subcarriers;

            // More cells offer more near-free trades, so the optimum loses less, and tables grow wider.
            block.Budget = (isDense ? Tune.A : Tune.B) * scale.MeanStep / Math.Sqrt(cells) / (Tune.P > 0 ? Math.Sqrt(Math.Sqrt(cells)) : 1);
            double tableWidth = Tune.W * Math.Sqrt(block.Budget * scale.MeanStep * cells);
            if (tti > 0 && prices[tti] * Math.Min(battery.Top - battery.Income(tti), block.Budget / Math.Abs(prices[tti] - prices[tti - 1])) <= tableWidth)
            {
                block = new(tti - 1, detail);
            }
        }

        return blocks;
    }

    /// <summary>How far above its dropped plans a stand-in's rate may be rounded, plus one.</summary>
    public double StandInSpacing => Math.Max(1, Math.Floor(Budget / 16));

    public void Widen() => Budget *= Tune.G;

    /// <summary>False if more detail cannot help.</summary>
    public bool Sharpen()
    {
        bool helps = WasRounded && Detail < MostDetail;
        Detail *= helps ? 4 : 1;
        return helps;
    }
}

internal static class Tune
{
    public static double A = 3, B = 0.8, P = 1, W = 3, G = 2, K;
    public static long Sweeps, Redos, Work, Stages;
}
