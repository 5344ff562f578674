# Dot-sourced by every test file's BeforeAll.
$Root = Split-Path (Split-Path $PSScriptRoot)
$Manifest = Join-Path $Root 'EhOfdma.psd1'
$Cases = Join-Path $Root 'tests/cases'
$Fixtures = Join-Path $Root 'tests/fixtures'
Import-Module $Manifest
. (Join-Path $Root 'build/Common.ps1')

# Skips the test, saying why; on CI, where everything must be present, fails it.
function Assert-Available([bool] $Present, [string] $What) {
    if ($Present) { return }
    if ($env:CI -eq 'true') { throw "$What is missing." }
    Set-ItResult -Skipped -Because "$What is missing"
}

# Other people's measurements are not part of the project.
function Get-RealData([string] $Name) {
    $path = Join-Path $Root '../shared/data' $Name
    Assert-Available (Test-Path $path) "../shared/data/$Name"
    $path
}

function Use-Culture([cultureinfo] $Culture, [scriptblock] $Body) {
    $before = [cultureinfo]::CurrentCulture
    try { [cultureinfo]::CurrentCulture = $Culture; & $Body } finally { [cultureinfo]::CurrentCulture = $before }
}

# Starts a script in a new PowerShell, with its output piped to us. The script imports the module itself.
function Start-Script([string] $Script, [hashtable] $Environment = @{}) {
    $program, $first = Get-PowerShellCommand
    $file = Join-Path $TestDrive "$(New-Guid).ps1"
    Set-Content $file "`$ErrorActionPreference = 'Stop'; `$Manifest = '$($Manifest.Replace("'", "''"))'`n$Script"
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] (@($first) + '-NonInteractive', '-File', $file))
    $start.RedirectStandardOutput = $start.RedirectStandardError = $start.RedirectStandardInput = $true
    $start.WorkingDirectory = $TestDrive
    $Environment.GetEnumerator() | ForEach-Object { $start.Environment[$_.Key] = $_.Value }
    [Diagnostics.Process]::Start($start)
}

function Invoke-Script([string] $Script, [hashtable] $Environment = @{}) {
    $process = Start-Script $Script $Environment
    $errors = $process.StandardError.ReadToEndAsync()
    $output = $process.StandardOutput.ReadToEnd()
    $process.WaitForExit()
    [pscustomobject] @{ Output = $output.Trim(); Errors = $errors.Result; ExitCode = $process.ExitCode }
}
