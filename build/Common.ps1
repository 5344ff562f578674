# Helpers that the build tasks share.

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE -ne 0) {
        throw "dotnet $($args[0]) failed with exit code $LASTEXITCODE."
    }
}

# The program and first arguments that start this PowerShell again. As a .NET tool it has no executable of its own.
function Get-PowerShellCommand {
    [OutputType([string[]])]
    param()

    $program = [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') {
        return $program, (Join-Path $PSHOME 'pwsh.dll'), '-NoProfile'
    }

    return $program, '-NoProfile'
}

# The child gets the terminal itself, which a prompt needs.
function Invoke-FreshPowerShell {
    $program, $first = Get-PowerShellCommand
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] (@($first) + $args))
    $start.WorkingDirectory = $PWD.ProviderPath
    $process = [Diagnostics.Process]::Start($start)
    $process.WaitForExit()
    $global:LASTEXITCODE = $process.ExitCode
}

function Get-HostRuntime {
    [OutputType([string])]
    param()

    $system = if ($IsWindows) { 'win' } elseif ($IsMacOS) { 'osx' } else { 'linux' }
    "$system-$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()
}

# For one runtime, because PowerShell does not find OR-Tools' native library in a portable publish.
function Publish-Binary {
    param(
        [Parameter(Mandatory)] [string] $Destination,
        [string] $Runtime = (Get-HostRuntime)
    )

    $project = Join-Path $PSScriptRoot '../src/EhOfdma.PowerShell'
    Invoke-Dotnet publish $project --configuration Release --runtime $Runtime --no-self-contained --output $Destination --verbosity quiet --nologo
}
