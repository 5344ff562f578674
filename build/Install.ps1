# Copies the built module into a folder of modules, by default the current user's.
param([string] $Destination = '')

. (Join-Path $PSScriptRoot 'Layout.ps1')
$modules = if ($Destination) { $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination) }
elseif ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules' }
else { Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : (Join-Path $HOME '.local/share')) 'powershell/Modules' }

$folder = Join-Path $modules 'EhOfdma' (Get-ModuleVersion)
Sync-Folder (Get-ModuleFileMap (Join-Path (Split-Path $PSScriptRoot) 'bin')) $folder
"Installed EhOfdma in $folder"
