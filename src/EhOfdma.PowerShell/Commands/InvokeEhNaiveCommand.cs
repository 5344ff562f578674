using System.Management.Automation;

namespace EhOfdma.PowerShell;

[Cmdlet(VerbsLifecycle.Invoke, "EhNaive")]
[OutputType(typeof(Result))]
public sealed class InvokeEhNaiveCommand : MethodCmdlet
{
    private protected override IMethod CreateMethod() => GreedyMethod.Naive;
}
