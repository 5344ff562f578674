namespace EhOfdma;

/// <summary>The built-in policies that cannot see the future.</summary>
public enum OnlinePolicy
{
    /// <summary>Plans with a value function over battery and harvest state.</summary>
    Lookahead,

    /// <summary>Spends about the mean harvest seen so far.</summary>
    Average,
}
