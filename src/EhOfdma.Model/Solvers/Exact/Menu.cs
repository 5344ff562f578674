using System.Numerics;
using System.Runtime.CompilerServices;

namespace EhOfdma;

/// <summary>One way to serve a subcarrier, or all those of a <see cref="Stage"/> alike.</summary>
internal readonly record struct Option(double Rate, double Power, byte Level, ushort User);

/// <summary>A decision among options, for <paramref name="Size"/> neighbouring subcarriers.</summary>
/// <param name="Profit">The best rate minus priced power among the options.</param>
internal readonly record struct Stage(int Subcarrier, int Size, int FirstOption, int OptionCount, double Profit);

/// <summary>
/// The choices of one TTI that lose less than the headroom against the best at its price. A subcarrier with a single
/// such choice is settled; the others become stages. One instance is refilled for each TTI.
/// </summary>
internal sealed class Menu
{
    private Stage[] _stages = new Stage[64];
    private Option[] _options = new Option[256];
    private double[] _gains = [];
    private int _stageCount;
    private int _optionCount;

    public ReadOnlySpan<Stage> Stages => _stages.AsSpan(0, _stageCount);

    public double SettledRate { get; private set; }

    public double SettledPower { get; private set; }

    /// <summary>The strongest user's come first, by rising level.</summary>
    public ReadOnlySpan<Option> Options(in Stage stage) => _options.AsSpan(stage.FirstOption, stage.OptionCount);

    /// <param name="weakerUsers">Whether burning power on them can help, as under Forbid.</param>
    /// <param name="levels">Receives each subcarrier's most profitable level.</param>
    [MethodImpl(Lanes.Hot)]
    public void Fill<T>(Problem problem, RateScale scale, int tti, double price, double headroom, double top, bool weakerUsers, Span<byte> levels)
        where T : struct, ILanes<T>
    {
        ReadOnlySpan<double> costs = problem.Costs(tti);
        Span<double> profits = stackalloc double[scale.Snr.Length];
        (double settledRate, double settledPower, _stageCount, _optionCount) = (0, 0, 0, 0);
        GainField? gains = weakerUsers ? ReadGains(problem.Scenario.Gains, tti) : null;
        for (int n = 0, size; n < costs.Length; n += size)
        {
            for (size = 1; n + size < costs.Length && costs[n + size] == costs[n] && (gains is null || HasSameUsers(gains, n, n + size)); size++)
            {
            }

            int first = _optionCount;
            ushort strongest = problem.StrongestUsers[tti * costs.Length + n];
            double cost = double.MinNative(costs[n], double.MaxValue), profit = Profits<T>(scale, cost, price, top, profits);
            Offer<T>(scale, profits, profit - headroom, cost, strongest, lowestLevel: 0);
            for (int user = 0; user < gains?.Users; user++)
            {
                double weakerCost = problem.Scenario.NoisePower / _gains[user * costs.Length + n];
                if (user != strongest && weakerCost != cost && weakerCost < double.MaxValue && Profits<T>(scale, weakerCost, price, top, profits) > profit - headroom)
                {
                    Offer<T>(scale, profits, profit - headroom, weakerCost, (ushort)user, lowestLevel: 1);
                }
            }

            Option best = _options[first];
            foreach (ref readonly Option option in _options.AsSpan(first + 1, _optionCount - first - 1))
            {
                best = option.Rate - price * option.Power > best.Rate - price * best.Power ? option : best;
            }

            levels.Slice(n, size).Fill(best.Level);
            if (_optionCount - first == 1)
            {
                (settledRate, settledPower, _optionCount) = (settledRate + size * best.Rate, settledPower + size * best.Power, first);
            }
            else if (size == 1)
            {
                Add(new Stage(n, 1, first, _optionCount - first, profit));
            }
            else
            {
                AddTied(new Stage(n, size, first, _optionCount - first, profit), price, headroom);
            }
        }

        (SettledRate, SettledPower) = (settledRate, settledPower);
    }

    /// <summary>Writes each level's profit, or negative infinity where it cannot fit in the battery; returns the best.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double Profits<T>(RateScale scale, double cost, double price, double top, Span<double> profits) where T : struct, ILanes<T>
    {
        T best = T.All(0);
        for (int level = 0; level < profits.Length; level += T.Width)
        {
            T power = T.Load(in scale.Snr[0], level) * T.All(cost);
            T profit = T.Select(T.Less(power, T.All(top)), T.Load(in scale.Rates[0], level) - power * T.All(price), T.All(double.NegativeInfinity));
            profit.Store(ref profits[0], level);
            best = T.Max(best, profit);
        }

        return best.Largest();
    }

    [MethodImpl(Lanes.Inline)]
    private void Offer<T>(RateScale scale, Span<double> profits, double floor, double cost, ushort user, int lowestLevel) where T : struct, ILanes<T>
    {
        // The best level stays on offer even if the headroom is lost in the rounding of a large profit.
        T below = T.All(Math.BitDecrement(floor));
        for (int first = 0; first < profits.Length; first += T.Width)
        {
            for (uint found = T.LessBits(below, T.Load(in profits[0], first)); found != 0; found &= found - 1)
            {
                int level = first + BitOperations.TrailingZeroCount(found);
                if (level >= lowestLevel)
                {
                    Add(new Option(scale.Rates[level], cost * scale.Snr[level], (byte)level, user));
                }
            }
        }
    }

    /// <summary>
    /// Identical subcarriers. Only a few can afford the third-best option; the rest choose between the best two, and
    /// groups of 1, 2, 4 and so on can make up any number of those.
    /// </summary>
    private void AddTied(Stage tied, double price, double headroom)
    {
        (double Loss, int Index) best = (double.MaxValue, 0), second = best, third = best;
        for (int index = tied.FirstOption; index < tied.FirstOption + tied.OptionCount; index++)
        {
            double loss = tied.Profit - (_options[index].Rate - price * _options[index].Power);
            (best, second, third) = loss < best.Loss ? ((loss, index), best, second)
                : loss < second.Loss ? (best, (loss, index), second)
                : (best, second, loss < third.Loss ? (loss, index) : third);
        }

        int n = tied.Subcarrier, end = n + tied.Size;
        for (double singles = third.Loss > 0 ? headroom / third.Loss : double.MaxValue; singles >= 1 && n < end; singles--)
        {
            Add(tied with { Subcarrier = n++, Size = 1 });
        }

        for (int size = 1; n < end; n += size, size *= 2)
        {
            size = Math.Min(size, end - n);
            Add(new Stage(n, size, _optionCount, 2, size * tied.Profit));
            foreach (int index in (ReadOnlySpan<int>)[Math.Min(best.Index, second.Index), Math.Max(best.Index, second.Index)])
            {
                Add(_options[index] with { Rate = size * _options[index].Rate, Power = size * _options[index].Power });
            }
        }
    }

    private GainField ReadGains(GainField gains, int tti)
    {
        _gains = _gains.Length < gains.BufferLength ? new double[gains.BufferLength] : _gains;
        gains.Fill(tti, _gains);
        return gains;
    }

    private bool HasSameUsers(GainField gains, int one, int other)
    {
        for (int user = 0; user < gains.Users; user++)
        {
            if (_gains[user * gains.Subcarriers + one] != _gains[user * gains.Subcarriers + other])
            {
                return false;
            }
        }

        return true;
    }

    private void Add(Stage stage) => Append(ref _stages, ref _stageCount, stage);

    private void Add(Option option) => Append(ref _options, ref _optionCount, option);

    [MethodImpl(Lanes.Inline)]
    private static void Append<TItem>(ref TItem[] items, ref int count, TItem item)
    {
        if (count == items.Length)
        {
            Array.Resize(ref items, 2 * count);
        }

        items[count++] = item;
    }
}
