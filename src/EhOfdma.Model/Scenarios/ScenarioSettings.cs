namespace EhOfdma;

/// <summary>
/// The values that a study can sweep. One left empty takes its default; in a scenario, one stays empty where a given
/// harvest or channel leaves it without meaning. Powers are watts, and energy is watts held for one TTI.
/// </summary>
public sealed record ScenarioSettings
{
    /// <summary>The horizon, T. Default 8, or the length of a given harvest or channel.</summary>
    public int? TtiCount { get; init; }

    /// <summary>N. Default 15.</summary>
    public int? SubcarrierCount { get; init; }

    /// <summary>J. Default 10.</summary>
    public int? UserCount { get; init; }

    /// <summary>Default 0.208 W.</summary>
    public double? BatteryCapacity { get; init; }

    /// <summary>The charge before the first harvest. Default 0.</summary>
    public double? InitialCharge { get; init; }

    /// <summary>The top of the Markov chain's highest state. Default 0.112 W, or the harvest model's own.</summary>
    public double? MaxHarvest { get; init; }

    /// <summary>Noise in one subcarrier. Default 4.74e-16 W.</summary>
    public double? NoisePower { get; init; }

    /// <summary>Metres. Default 467.</summary>
    public double? CellRadius { get; init; }

    /// <summary>Metres from the base station to the nearest possible user. Default 70.</summary>
    public double? MinDistance { get; init; }

    /// <summary>Path loss at 1 m. Default 35.3 dB.</summary>
    public double? ReferenceLossDb { get; init; }

    /// <summary>Loss grows by ten times this, in dB, per decade of distance. Default 3.76.</summary>
    public double? PathLossExponent { get; init; }

    /// <summary>The standard deviation of each user's log-normal shadowing. Default 8 dB.</summary>
    public double? ShadowingDb { get; init; }

    /// <summary>Default <see cref="OverflowRule.Forbid"/>.</summary>
    public OverflowRule? Overflow { get; init; }
}
