using System.Globalization;

namespace EhOfdma;

/// <summary>A CSV file or workbook of results.</summary>
internal static class ResultTable
{
    private const int MostBadRows = 20;

    private static readonly string[] Needed = ["ScenarioId", "Method", "Status", "TotalRate"];

    private static readonly string[] Numeric =
        ["TotalRate", "UpperBound", "Gap", "ElapsedMs", "Seed", "Index", .. Setting.All.Where(setting => setting.Kind != SettingKind.Rule).Select(setting => setting.Name)];

    /// <param name="refuse">Takes the error of a bad row, after which reading goes on.</param>
    public static IEnumerable<Result> Read(string path, ReadControl control, Action<InputException> refuse)
    {
        var table = Table.Open(path, Needed, control);
        var columns = ResultRow.OwnColumns.Concat(ScenarioLabels.Columns).Select(name => KeyValuePair.Create(name, table.Find(name))).Where(column => column.Value >= 0).ToDictionary();
        int[] labelColumns = [.. ScenarioLabels.Columns.Where(columns.ContainsKey).Select(name => columns[name])];
        (TableRow Row, ScenarioLabels Labels)? previous = null;
        int rows = 0, badRows = 0;
        foreach (TableRow row in table.DataRows(row => IsResult(row, columns)))
        {
            rows++;
            Result result;
            try
            {
                // Neighbouring rows mostly share their labels, which saves parsing and keeping them again.
                bool isAlike = previous is { Row: var before } && labelColumns.All(column => row.Cells.ElementAtOrDefault(column) == before.Cells.ElementAtOrDefault(column));
                result = ResultRow.Read(new Cells(table, columns, row), isAlike ? previous!.Value.Labels : null);
                previous = (row, result.Labels);
            }
            catch (InputException refusal)
            {
                // Complaints about a cell start with the name of its column; those of the table reader name their place already.
                refuse(refusal.Fault is InputFault.InvalidFile or InputFault.AmbiguousFile
                    ? refusal
                    : table.File.Locate(refusal, row.Line, columns.GetValueOrDefault(refusal.Message.Split(' ')[0], -1) + 1));
                if (++badRows == MostBadRows)
                {
                    throw table.File.Error($"That makes {MostBadRows} bad rows, so the rest of the file was not read. Correct them first.", row.Line);
                }

                continue;
            }

            yield return result;
        }

        if (rows == 0)
        {
            control.Warning($"{table.File.Name} has a header but no results.");
        }
    }

    // A row that was damaged or cut off still has a status or an id; a title or a row of totals has neither.
    private static bool IsResult(TableRow row, Dictionary<string, int> columns) =>
        (row[columns["ScenarioId"]] is ['s', .. var digits] && digits.Length > 0 && ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out _))
        || (row[columns["Status"]] is [>= 'A', ..] status && Enum.TryParse(status, ignoreCase: true, out ResultStatus _))
        || (!row[columns["ScenarioId"]].IsEmpty && !row[columns["Method"]].IsEmpty && CellNumbers.LooksLikeNumber(row[columns["TotalRate"]]));

    /// <summary>Numbers are read by the table, which settles the decimal mark from the file and never from the culture.</summary>
    private sealed class Cells(Table table, Dictionary<string, int> columns, TableRow row) : NamedValues
    {
        public override IEnumerable<string> Names => columns.Keys;

        protected override object? Raw(string name)
        {
            if (!columns.TryGetValue(name, out int column) || column >= row.Cells.Length)
            {
                return null;
            }

            if (!Numeric.Contains(name))
            {
                return name is "Tag" or "Message" ? row.Cells[column] : row.Text(column);
            }

            // A seed may have more digits than a double.
            return row[column].IsEmpty || MissingValue.IsWord(row[column]) ? null
                : long.TryParse(row[column], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole) ? (object)whole
                : table.Numbers.Read(row, column, name);
        }
    }
}
