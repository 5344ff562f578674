# What an installed module consists of, and how it gets to its place.

# Maps each file under a folder to its path, by its name from there on.
function Get-FileMap {
    [OutputType([hashtable])]
    param([Parameter(Mandatory)] [string] $Folder, [string] $Prefix = '')

    $map = @{}
    foreach ($file in Get-ChildItem -LiteralPath $Folder -File -Recurse) {
        $map[[IO.Path]::Combine($Prefix, [IO.Path]::GetRelativePath($Folder, $file.FullName))] = $file.FullName
    }

    $map
}

# The files of the module. The help comes from the checkout's own build, since it is the same for every runtime.
function Get-ModuleFileMap {
    [OutputType([hashtable])]
    param([Parameter(Mandatory)] [string] $Binaries)

    $root = Split-Path $PSScriptRoot
    $map = Get-FileMap $Binaries bin
    foreach ($folder in (Join-Path bin en-US), 'docs', 'examples', 'licenses') {
        if (Test-Path -LiteralPath (Join-Path $root $folder)) {
            (Get-FileMap (Join-Path $root $folder) $folder).GetEnumerator() | ForEach-Object { $map[$_.Key] = $_.Value }
        }
    }

    foreach ($name in 'EhOfdma.psd1', 'README.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'CITATION.cff') {
        if (Test-Path -LiteralPath (Join-Path $root $name)) {
            $map[$name] = Join-Path $root $name
        }
    }

    $map
}

function Get-ModuleVersion {
    [OutputType([string])]
    param()

    (Import-PowerShellDataFile -LiteralPath (Join-Path $PSScriptRoot '../EhOfdma.psd1')).ModuleVersion
}

# Makes a folder hold exactly these files. None is written in place, because a running shell may have it mapped.
function Sync-Folder {
    param(
        [Parameter(Mandatory)] [hashtable] $Files,
        [Parameter(Mandatory)] [string] $Destination,
        [string] $Spare = ''
    )

    $null = [IO.Directory]::CreateDirectory($Destination)
    foreach ($held in (Get-FileMap $Destination).GetEnumerator()) {
        $old = [IO.FileInfo]::new($held.Value)
        $new = if ($Files.ContainsKey($held.Key)) { [IO.FileInfo]::new($Files[$held.Key]) }
        if ($held.Key -notlike $Spare -and -not ($new -and $new.Length -eq $old.Length -and $new.LastWriteTimeUtc -eq $old.LastWriteTimeUtc)) {
            # Windows lets a loaded library be renamed but not deleted; a later run clears it away.
            try { $old.Delete() } catch [UnauthorizedAccessException], [IO.IOException] { $old.MoveTo((Join-Path $old.DirectoryName "$(New-Guid).old")) }
        }
    }

    foreach ($file in $Files.GetEnumerator()) {
        $target = [IO.FileInfo]::new([IO.Path]::Combine($Destination, $file.Key))
        if (-not $target.Exists) {
            $target.Directory.Create()
            [IO.File]::Copy($file.Value, $target.FullName)
        }
    }
}
