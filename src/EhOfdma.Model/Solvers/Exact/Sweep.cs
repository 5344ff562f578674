using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EhOfdma;

/// <summary>
/// Works value tables back from the last TTI to the first, which gives a bound, then follows them forwards with a real
/// battery, which gives a plan. Where the plan falls short of what the tables promised, it marks the block at fault.
/// </summary>
internal sealed class Sweep<T>(Problem problem, RateScale scale, double[] prices, Block[] blocks, ITables tables, Workspace workspace, Deadline deadline)
    where T : struct, ILanes<T>
{
    // Up to this size the tables within TTIs stay in the cache, and are kept instead of being made twice.
    private const int SmallCellCount = 512;
    private const long KeptBytesBeforeThinning = 128L << 20;

    private readonly TtiStepper<T> _stepper = new(problem, scale, prices, blocks, tables, workspace, deadline);
    private readonly Battery _battery = new(problem);
    private readonly Stop[] _stops = new Stop[problem.Ttis + 1];
    private bool _keepsAll = problem.Scenario.CellCount <= SmallCellCount;
    private int _keepEvery = 1;

    /// <summary>The bound in rate units; negative infinity if no allocation exists.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Backwards()
    {
        Tune.Sweeps++;
        int tti = Start();
        Stop restart = _stops[tti];
        while (true)
        {
            ref readonly Stop later = ref _stops[tti];
            if (tti == 0)
            {
                double value = tables.ValueAt(later.Table, _battery.First), dropped = RateScale.Floor(later.Table.Line + prices[0] * _battery.First);
                if (value >= dropped || dropped < 0)
                {
                    return value;
                }
            }
            else if (StepBack(tti - 1, ref restart))
            {
                tti--;
                if (workspace.Kept.Bytes + (_keepsAll ? workspace.Scratch.Bytes : 0) > Math.Min(KeptBytesBeforeThinning, workspace.Kept.Limit / 4) && Thin())
                {
                    restart = _stops[tti = Start()];
                }

                continue;
            }
            else if (RateScale.Floor(_stepper.CrossedLine(tti - 1, later.Table) + prices[tti - 1] * _battery.Top) < 0)
            {
                // Every plan lies under this line, and rates are never negative.
                return double.NegativeInfinity;
            }

            Tune.Redos++;
            blocks[tti].Widen();
            _stops[tti = blocks[tti].Last + 1] = restart;
        }
    }

    /// <param name="allocation">Holds the strongest users, and receives the plan.</param>
    /// <returns>False if the plan had to jump to a charge that it did not have.</returns>
    [MethodImpl(Lanes.Hot)]
    public bool Forwards(Allocation allocation)
    {
        Span<int> picks = stackalloc int[Math.Min(problem.Subcarriers, 256)];
        picks = problem.Subcarriers > picks.Length ? new int[problem.Subcarriers] : picks;
        (double charge, double promise, bool isUnbroken) = (_battery.First, double.NegativeInfinity, true);
        for (int tti = 0; tti < problem.Ttis; tti++)
        {
            ReadOnlySpan<ValueTable> within = TablesWithin(tti);
            double value = tables.ValueAt(within[^1], charge);
            if (value < promise)
            {
                blocks[tti].NeedsBudget |= blocks[tti] != blocks[tti - 1];
                blocks[tti - 1].NeedsDetail = true;
            }

            if (value == double.NegativeInfinity)
            {
                (charge, isUnbroken) = (tables.NearestCharge(within[^1], charge), false);
                value = tables.ValueAt(within[^1], charge);
            }

            int first = tti * problem.Subcarriers;
            Menu menu = _stepper.FillMenu(tti, _stops[tti].Headroom, allocation.Levels.AsSpan(first, problem.Subcarriers));
            Span<int> chosen = picks[..menu.Stages.Length];
            if (value == double.NegativeInfinity || !tables.Choose(within, menu, charge, value, chosen))
            {
                (blocks[tti].NeedsDetail, isUnbroken, value) = (true, false, double.NegativeInfinity);
                chosen.Clear();
            }

            (double rate, double power) = Apply(menu, chosen, allocation, first);
            promise = value - rate;
            charge = tti + 1 < problem.Ttis ? _battery.After(Math.Max(0, charge - power), tti + 1) : 0;
        }

        return isUnbroken;
    }

    private (double Rate, double Power) Apply(Menu menu, ReadOnlySpan<int> picks, Allocation allocation, int firstCell)
    {
        (double rate, double power) = (menu.SettledRate, menu.SettledPower);
        for (int i = 0; i < picks.Length; i++)
        {
            ref readonly Stage stage = ref menu.Stages[i];
            ref readonly Option option = ref menu.Options(stage)[picks[i]];
            (rate, power) = (rate + option.Rate, power + option.Power);
            for (int cell = firstCell + stage.Subcarrier, end = cell + stage.Size; cell < end; cell++)
            {
                allocation.Levels[cell] = option.Level;
                allocation.Users[cell] = tables.ForbidsOverflow ? option.User : allocation.Users[cell];
            }
        }

        return (rate, power);
    }

    private int Start()
    {
        workspace.Kept.Clear();
        ClearScratch();
        ValueTable terminal = tables.Terminal(workspace.Kept);
        _stops[^1] = new(terminal, workspace.Kept.Top, workspace.Scratch.Top, 0, 0);
        return problem.Ttis;
    }

    /// <summary>Trades time for memory: first by keeping one table per TTI, then one in every square root of the horizon.</summary>
    private bool Thin()
    {
        (bool, int) before = (_keepsAll, _keepEvery);
        (_keepsAll, _keepEvery) = (false, _keepsAll ? 1 : (int)Math.Sqrt(problem.Ttis));
        if (before == (_keepsAll, _keepEvery))
        {
            return false;
        }

        workspace.Kept.Shrink();
        return true;
    }

    /// <param name="restart">Set to the stop from which a block begins, on entering one.</param>
    private bool StepBack(int tti, ref Stop restart)
    {
        Stop later = _stops[tti + 1];
        workspace.Kept.Rewind(later.KeptTop);
        if (_keepsAll)
        {
            workspace.Scratch.Rewind(later.ScratchTop);
            CollectionsMarshal.SetCount(workspace.Tables, later.TableCount);
        }
        else
        {
            ClearScratch();
        }

        if (!_stepper.Step(tti, later.Table))
        {
            return false;
        }

        if (blocks[tti].Last == tti)
        {
            workspace.Restart.Clear();
            restart = IsKept(tti + 1) ? later : later with { Table = later.Table.CopyTo(workspace.Restart) };
        }

        // A table that is not kept lies above the mark, where the next one overwrites it.
        ValueTable table = _keepsAll ? workspace.Tables[^1] : workspace.Tables[^1].CopyTo(workspace.Kept);
        _stops[tti] = new(table, IsKept(tti) ? workspace.Kept.Top : later.KeptTop, workspace.Scratch.Top, workspace.Tables.Count, _stepper.Headroom);
        return true;
    }

    /// <summary>Makes again whatever was not kept. TTIs must be asked for in order.</summary>
    private ReadOnlySpan<ValueTable> TablesWithin(int tti)
    {
        if (_keepsAll)
        {
            return CollectionsMarshal.AsSpan(workspace.Tables)[_stops[tti + 1].TableCount.._stops[tti].TableCount];
        }

        if (IsKept(tti))
        {
            workspace.Kept.Rewind(_stops[0].KeptTop);
            for (int lost = Math.Min(tti + _keepEvery, problem.Ttis) - 1; lost > tti; lost--)
            {
                _stops[lost] = _stops[lost] with { Table = Redo(lost)[^1].CopyTo(workspace.Kept) };
            }
        }

        return Redo(tti);
    }

    private ReadOnlySpan<ValueTable> Redo(int tti)
    {
        ClearScratch();
        _stepper.Step(tti, _stops[tti + 1].Table);
        return CollectionsMarshal.AsSpan(workspace.Tables);
    }

    private bool IsKept(int tti) => _keepEvery == 1 || tti % _keepEvery == 0 || tti == problem.Ttis;

    private void ClearScratch()
    {
        workspace.Scratch.Clear();
        workspace.Tables.Clear();
    }

    /// <summary>The table at the start of a TTI, and how much of the workspace was in use once it was made.</summary>
    private readonly record struct Stop(ValueTable Table, Arena.Mark KeptTop, Arena.Mark ScratchTop, int TableCount, double Headroom);
}
