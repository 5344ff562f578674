using System.Management.Automation;

namespace EhOfdma.PowerShell;

[Cmdlet(VerbsData.Import, "EhResult", DefaultParameterSetName = PathSet)]
[OutputType(typeof(Result))]
public sealed class ImportEhResultCommand : ReaderCmdlet
{
    private protected override void Read(string path)
    {
        using var study = new SavedStudy(new(path), () => Progress.Poll("Checking the saved results", Stop));
        if (study.DescribeGaps() is { } warning)
        {
            WriteWarning(warning);
        }

        this.WriteResults(study, Progress);
    }
}
