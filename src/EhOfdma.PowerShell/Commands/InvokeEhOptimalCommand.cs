using System.Management.Automation;

namespace EhOfdma.PowerShell;

[Cmdlet(VerbsLifecycle.Invoke, "EhOptimal")]
[OutputType(typeof(Result))]
public sealed class InvokeEhOptimalCommand : MethodCmdlet
{
    [Parameter]
    public OptimalEngine Engine { get; set; }

    [Parameter]
    [Number]
    public double TimeLimit { get; set; } = new OptimalOptions().TimeLimit;

    [Parameter]
    [Number]
    public double RelativeGap { get; set; }

    private protected override IMethod CreateMethod() =>
        Methods.Create(Methods.Optimal, new() { Engine = Engine, TimeLimit = TimeLimit, RelativeGap = RelativeGap });
}
