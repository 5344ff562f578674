using System.Collections;
using System.Management.Automation;

namespace EhOfdma.PowerShell;

/// <summary>A pipeline object or hashtable read as a row. PowerShell's own binder would turn a bad cell into 0 or drop it.</summary>
internal sealed class ObjectRow : NamedValues
{
    /// <summary>Receive-Job and Invoke-Command add these to whatever they return.</summary>
    public static readonly string[] JobColumns = ["RunspaceId", "PSComputerName", "PSShowComputerName", "PSSourceJobInstanceId"];

    private readonly Dictionary<string, object?> _cells = new(StringComparer.OrdinalIgnoreCase);

    public ObjectRow(object item)
    {
        var wrapped = PSObject.AsPSObject(item);
        if (wrapped.BaseObject is IDictionary table)
        {
            foreach (DictionaryEntry entry in table)
            {
                _cells[$"{entry.Key}".Trim()] = entry.Value;
            }
        }
        else if (wrapped.BaseObject is string or ValueType or ICollection or FileSystemInfo)
        {
            throw InputException.Invalid($"Expected a row with named columns, but got {Bind.Describe(item)}.");
        }
        else
        {
            foreach (PSPropertyInfo property in wrapped.Properties)
            {
                _cells[property.Name.Trim()] = ValueOf(property);
            }
        }
    }

    public override IEnumerable<string> Names => _cells.Keys;

    protected override object? Raw(string name) => _cells.GetValueOrDefault(name) switch
    {
        // An enum comes back from a job as its number, and prints as its name.
        PSObject { BaseObject: int } cell when cell.TypeNames.Contains("Deserialized.System.Enum") => cell.ToString(),
        var cell => Bind.Unwrap(cell),
    };

    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException failure)
        {
            throw new InputException(InputFault.InvalidValue, $"The column '{property.Name}' cannot be read: {failure.Message}", failure);
        }
    }
}
