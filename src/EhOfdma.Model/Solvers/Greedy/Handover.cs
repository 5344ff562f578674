namespace EhOfdma;

/// <summary>Burns power at an unchanged rate by handing subcarriers to ever weaker users (the paper's Algorithm 3).</summary>
internal sealed class Handover(McsTable table, double noisePower, int subcarriers, int userCount)
{
    // Per subcarrier, its users from the strongest down, and how far down it has been handed.
    private readonly (double NegativeGain, int User)[] _ranked = new (double, int)[subcarriers * userCount];
    private readonly int[] _rank = new int[subcarriers];
    private readonly Tournament _strongestNext = new(subcarriers);

    /// <summary>Starts from the strongest users and stops once <paramref name="enough"/> watts are used.</summary>
    /// <param name="gains">One TTI, as <see cref="GainField.Fill"/> lays it out.</param>
    /// <param name="most">A handover past this is not made, and its subcarrier is left alone from then on.</param>
    /// <returns>The watts used afterwards.</returns>
    public double Burn(ReadOnlySpan<double> gains, ReadOnlySpan<byte> levels, Span<ushort> users, double used, double enough, double most)
    {
        for (int n = 0; n < subcarriers; n++)
        {
            Span<(double, int)> ranked = _ranked.AsSpan(n * userCount, userCount);
            for (int user = 0; user < userCount; user++)
            {
                ranked[user] = (-gains[user * subcarriers + n], user);
            }

            ranked.Sort();
            _rank[n] = 0;
            _strongestNext.Keys[n] = levels[n] > 0 ? NextKey(n) : 0;
        }

        _strongestNext.Rebuild();
        for (int n = _strongestNext.Winner; used < enough && _strongestNext.Keys[n] < 0; n = _strongestNext.Winner)
        {
            int holder = n * userCount + _rank[n];
            double received = noisePower * table.SnrByLevel[levels[n]];
            double extra = received / _ranked[holder].NegativeGain - received / _ranked[holder + 1].NegativeGain;
            bool fits = used + extra <= most;
            if (fits)
            {
                used += extra;
                users[n] = (ushort)_ranked[holder + 1].User;
                _rank[n]++;
            }

            _strongestNext.Update(n, fits ? NextKey(n) : 0);
        }

        return used;
    }

    /// <summary>Minus the next user's gain; 0 when nobody is left who can be reached.</summary>
    private double NextKey(int n) => _rank[n] + 1 < userCount ? _ranked[n * userCount + _rank[n] + 1].NegativeGain : 0;
}
