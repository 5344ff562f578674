namespace EhOfdma;

/// <summary>A stretch of TTIs that share a budget: how much a plan may lose within it and still be kept.</summary>
internal sealed class Block(int last)
{
    private const int MostDetail = 1 << 21;

    public int Last { get; } = last;

    /// <summary>In rate units.</summary>
    public double Budget { get; set; }

    /// <summary>How many steps a table may have.</summary>
    public int Detail { get; private set; } = 1 << 13;

    public bool WasRounded { get; set; }

    /// <summary>Whether a plan fell short of a promise that a stand-in for this block's dropped plans made.</summary>
    public bool NeedsBudget { get; set; }

    /// <summary>Whether a plan fell short of a promise that one of this block's tables made.</summary>
    public bool NeedsDetail { get; set; }

    /// <summary>
    /// Each TTI's block. A block ends where the price changes enough that the battery is all but full or empty, since
    /// few stand-ins are needed there. The choice affects only speed.
    /// </summary>
    public static Block[] Divide(double[] prices, Battery battery, RateScale scale, int subcarriers)
    {
        var blocks = new Block[prices.Length];
        var block = new Block(prices.Length - 1);
        for (int tti = prices.Length - 1; tti >= 0; tti--)
        {
            blocks[tti] = block;
            double cells = (block.Last - tti + 1.0) * subcarriers;

            // More cells offer more near-free trades, so the optimum loses less, and tables grow wider.
            block.Budget = Tune.A * scale.MeanStep / Math.Sqrt(cells) / (Tune.P > 0 ? Math.Sqrt(Math.Sqrt(cells)) : 1);
            double tableWidth = Tune.W * Math.Sqrt(block.Budget * scale.MeanStep * cells);
            if (tti > 0 && prices[tti] * Math.Min(battery.Top - battery.Income(tti), block.Budget / Math.Abs(prices[tti] - prices[tti - 1])) <= tableWidth)
            {
                block = new(tti - 1);
            }
        }

        return blocks;
    }

    public void Widen() => Budget *= Tune.G;

    /// <summary>Grants what the last sweep showed to be lacking. False if there was nothing to grant.</summary>
    public bool Refine()
    {
        bool getsDetail = NeedsDetail && WasRounded && Detail < MostDetail, getsBudget = NeedsBudget;
        Detail *= getsDetail ? 4 : 1;
        if (getsBudget)
        {
            Widen();
        }

        (NeedsBudget, NeedsDetail) = (false, false);
        return getsDetail || getsBudget;
    }
}

internal static class Tune
{
    public static double A = 3, P = 1, W = 5, G = 2, K;
    public static long Sweeps, Redos, Work, Stages;
}
