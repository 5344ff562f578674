# The loader keeps the module's dependencies in a context of their own; see ModuleContext.cs.
$loader = [System.Reflection.Assembly]::LoadFile((Join-Path $PSScriptRoot 'EhOfdma.Loader.dll'))
$assemblies = $loader.GetType('EhOfdma.Loader.ModuleContext').GetMethod('LoadModule').Invoke($null, $null)
foreach ($assembly in $assemblies) {
    Import-Module -Assembly $assembly -Force
}

Update-TypeData -TypeData ([EhOfdma.PowerShell.Serialization]::CreateTypeData()) -Force
