#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tests and runs EhOfdma. It needs only the .NET 10 SDK.

.PARAMETER Task
Build (into bin/), Test, Lint, Study (the paper's, into out/), Bench, Package, Install or Shell.

.PARAMETER Filter
For Test: only the model's test classes and the Pester files whose names start with this. For Bench: only such sections.

.EXAMPLE
dotnet tool exec PowerShell@7.6.10 --yes -- ./build.ps1 Study
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Test', 'Lint', 'Study', 'Bench', 'Package', 'Install', 'Shell')]
    [string] $Task = 'Build',

    [string] $Filter = ''
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'build/Common.ps1')
$manifest = Join-Path $PSScriptRoot 'EhOfdma.psd1'

if ($Task -ne 'Lint') {
    Publish-Binary -Destination (Join-Path $PSScriptRoot 'bin')
    & (Join-Path $PSScriptRoot 'build/Update-Help.ps1')
}

switch ($Task) {
    'Test' {
        & (Join-Path $PSScriptRoot 'build/Test.ps1') -Filter $Filter
        exit $LASTEXITCODE
    }
    'Lint' {
        Invoke-Dotnet format (Join-Path $PSScriptRoot 'EhOfdma.sln') --verify-no-changes --severity warn
    }
    'Study' {
        Import-Module $manifest
        & (Join-Path $PSScriptRoot 'examples/paper-study.ps1') -OutputFolder (Join-Path $PSScriptRoot 'out')
    }
    'Shell' {
        Invoke-FreshPowerShell -NoLogo -NoExit -Command "Import-Module '$($manifest.Replace("'", "''"))'"
    }
}
