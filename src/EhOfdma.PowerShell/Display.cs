using System.ComponentModel;
using System.Globalization;

namespace EhOfdma.PowerShell;

/// <summary>Cells of the default views. It is public only because the views are scripts.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Display
{
    public static string Power(double? watts) => watts is { } value ? Units.FormatPower(value) : "";

    /// <summary>Whole when large, and with four digits when small.</summary>
    public static string Number(double? number) => number switch
    {
        null => "",
        { } value when Math.Abs(value) >= 1000 || double.IsInteger(value) => value.ToString("0", CultureInfo.InvariantCulture),
        { } value => value.ToString("G4", CultureInfo.InvariantCulture),
    };

    /// <summary>A single rate, whose decimals matter.</summary>
    public static string Rate(double? rate) => rate?.ToString("G12", CultureInfo.InvariantCulture) ?? "";

    public static string Milliseconds(double? milliseconds) => milliseconds is { } value && double.IsFinite(value)
        ? value.ToString(value < 100 ? "0.000" : "0", CultureInfo.InvariantCulture)
        : "";

    /// <summary>What sets a summary apart from the default scenario, other than the columns that its view has anyway.</summary>
    public static string Differences(Summary summary)
    {
        ScenarioLabels usual = new ScenarioFamily().Labels;
        IEnumerable<(string Column, object? Value)> differing = ScenarioLabels.Columns
            .Where(column => column != nameof(Summary.TtiCount) && summary.Labels[column] is { } value && !value.Equals(usual[column]))
            .Select(column => (column, summary.Labels[column]));
        return string.Join(", ", differing.Concat(summary.OtherColumns).Select(cell => Setting.Find(cell.Column)?.Kind is SettingKind.Power or SettingKind.Charge
            ? $"{cell.Column} {Power((double?)cell.Value)}"
            : FormattableString.Invariant($"{cell.Column} {cell.Value}")).DefaultIfEmpty("Default scenario"));
    }
}
