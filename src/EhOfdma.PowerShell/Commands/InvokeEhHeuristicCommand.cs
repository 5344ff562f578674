using System.Management.Automation;

namespace EhOfdma.PowerShell;

[Cmdlet(VerbsLifecycle.Invoke, "EhHeuristic")]
[OutputType(typeof(Result))]
public sealed class InvokeEhHeuristicCommand : MethodCmdlet
{
    private protected override IMethod CreateMethod() => GreedyMethod.Heuristic;
}
