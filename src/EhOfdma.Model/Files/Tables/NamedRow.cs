namespace EhOfdma;

/// <summary>A row of a file whose cells are found by name, and which knows where it stands.</summary>
internal sealed class NamedRow(InputFile file, NamedRow.Columns columns, TableRow row) : NamedValues
{
    public long Line => row.Line;

    public override IEnumerable<string> Names => columns.Names;

    /// <summary>Streams the rows of the table whose header has these columns.</summary>
    public static IEnumerable<NamedRow> ReadAll(string path, IReadOnlyList<string> required, ReadControl control) =>
        Table.Open(path, required, control).NamedRows(required);

    /// <summary>Converts the row, adding the file, the line and the column to any complaint.</summary>
    public T Read<T>(Func<NamedValues, T> convert)
    {
        try
        {
            return convert(this);
        }
        catch (InputException refusal)
        {
            // Complaints about a cell start with the name of its column.
            throw file.Locate(refusal, row.Line, columns.Find(refusal.Message.Split(' ')[0]) + 1);
        }
    }

    protected override object? Raw(string name) => columns.Find(name) is >= 0 and var column && column < row.Cells.Length ? row.Cells[column] : null;

    /// <summary>What the rows of one table share.</summary>
    /// <param name="byKey">Places by <see cref="Table.Key"/>.</param>
    internal sealed class Columns(string[] names, Dictionary<string, int> byKey)
    {
        private readonly Dictionary<string, int> _asked = [];

        public string[] Names => names;

        public int Find(string name) => _asked.TryGetValue(name, out int column) ? column : _asked[name] = byKey.GetValueOrDefault(Table.Key(name), -1);
    }
}
