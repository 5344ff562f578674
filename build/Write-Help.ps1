# Writes what Get-Help shows from docs/. It imports the module, so run it in a PowerShell of its own, as Update-Help.ps1 does.
param([Parameter(Mandatory)] [string] $Destination)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Markdown.ps1')
$root = Split-Path $PSScriptRoot
$builtIn = [Management.Automation.Cmdlet]::CommonParameters + [Management.Automation.Cmdlet]::OptionalCommonParameters
$switchHelp = @{ WhatIf = 'Shows what would happen, and changes nothing.'; Confirm = 'Asks before each change.' }

function Format-Text([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Paragraph([string[]] $Lines) {
    foreach ($block in Split-Block $Lines) { "<maml:para>$(Format-Text $block.Text)</maml:para>" }
}

function Format-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [string[]] $Lines, [switch] $InSyntax) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $element = $type.GetElementType() ?? $type
    $binding = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $default = ((ConvertTo-PlainText "$Lines") -cmatch 'Default: (.+?)\.( |$)') ? $Matches[1] : ($type -eq [switch] ? 'False' : 'None')
    $choices = $element.IsEnum ? $element.GetEnumNames() : $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ValidValues
    '<command:parameter required="{0}" globbing="{1}" pipelineInput="{2}" position="{3}" aliases="{4}">' -f
        "$($Parameter.IsMandatory)".ToLowerInvariant(),
        "$($Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }).Count -gt 0)".ToLowerInvariant(),
        ($binding ? "True ($($binding -join ', '))" : 'False'),
        ($Parameter.Position -ge 0 ? $Parameter.Position : 'named'),
        ($Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none')
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(Format-Paragraph $Lines)</maml:description>"
    if ($InSyntax -and $choices) {
        "<command:parameterValueGroup>$($choices.ForEach({ "<command:parameterValue>$_</command:parameterValue>" }))</command:parameterValueGroup>"
    }
    elseif ($type -ne [switch] -or -not $InSyntax) {
        "<command:parameterValue required=`"$("$($type -ne [switch])".ToLowerInvariant())`">$($type.Name)</command:parameterValue>"
    }

    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type><dev:defaultValue>$(Format-Text $default)</dev:defaultValue></command:parameter>"
}

function Format-Example([string] $Title, [string[]] $Lines, [int] $Number) {
    $code, $remarks = @(Split-Block $Lines).Where({ $_.Kind -eq 'Code' }, 'Split')
    "<command:example><maml:title>--- Example ${Number}: $(Format-Text (ConvertTo-PlainText $Title)) ---</maml:title>"
    "<dev:code>$(Format-Text ($code.Text -join "`n`n"))</dev:code>"
    "<dev:remarks><maml:para/>$($remarks.ForEach({ "<maml:para>$(Format-Text $_.Text)</maml:para>" }))<maml:para/></dev:remarks></command:example>"
}

function Format-Command([Management.Automation.CmdletInfo] $Command, [string[]] $Lines) {
    $page = Split-Section $Lines 2
    $described, $examples = (Split-Section $page['Parameters'] 3), (Split-Section $page['Examples'] 3)
    $describe = { $described["-$($args[0].Name)"] ?? $switchHelp[$args[0].Name] }
    $isShown = { $_.Name -notin $builtIn -or $switchHelp.Contains($_.Name) }

    '<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">'
    "<command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph ($page[''] -notmatch '^# '))</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph $page['Description'])</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $positional, $named = $set.Parameters.Where($isShown).Where({ $_.Position -ge 0 }, 'Split')
        foreach ($parameter in @($positional | Sort-Object Position) + $named) { Format-Parameter $parameter -InSyntax }
        '</command:syntaxItem>'
    }

    '</command:syntax><command:parameters>'
    $seen = [Collections.Generic.HashSet[string]]::new()
    foreach ($parameter in $Command.ParameterSets.Parameters.Where($isShown).Where({ $seen.Add($_.Name) })) {
        Format-Parameter $parameter (& $describe $parameter)
    }

    '</command:parameters>'
    "<command:inputTypes><command:inputType><dev:type><maml:name>$(Format-Text (ConvertTo-PlainText $page['Inputs']))</maml:name></dev:type></command:inputType></command:inputTypes>"
    "<command:returnValues><command:returnValue><dev:type><maml:name>$(Format-Text (ConvertTo-PlainText $page['Outputs']))</maml:name></dev:type></command:returnValue></command:returnValues>"
    '<command:examples>'
    $number = 0
    foreach ($title in @($examples.Keys) -ne '') { Format-Example $title $examples[$title] (++$number) }
    '</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_EhOfdma</maml:linkText><maml:uri/></maml:navigationLink></command:relatedLinks></command:command>'
}

# Get-Help shows a topic as it is, so it is wrapped here, for 80 columns.
function Format-Topic([string[]] $Lines) {
    $sections = Split-Section ($Lines -notmatch '^# about_') 2
    'TOPIC', '    about_EhOfdma'
    foreach ($title in $sections.Keys) {
        '', ($title ? $title.ToUpperInvariant() : 'SHORT DESCRIPTION')
        $before = $null
        foreach ($block in Split-Block $sections[$title]) {
            if ($before -and -not ($before -eq 'Item' -and $block.Kind -eq 'Item')) { '' }
            $before = $block.Kind
            if ($block.Kind -eq 'Code') {
                $block.Text -replace '(?m)^', '      '
            }
            else {
                '    ' + ([regex]::Matches($block.Text, '\S.{0,71}(?= |$)|\S+').Value -join ($block.Kind -eq 'Item' ? "`n      " : "`n    "))
            }
        }
    }
}

$module = Import-Module (Join-Path $root 'EhOfdma.psd1') -PassThru
$commands = foreach ($command in $module.ExportedCmdlets.Values) {
    $page = Join-Path $root "docs/cmdlets/$($command.Name).md"
    if ([IO.File]::Exists($page)) { Format-Command $command ([IO.File]::ReadAllLines($page)) }
}

$null = [IO.Directory]::CreateDirectory($Destination)
[IO.File]::WriteAllLines((Join-Path $Destination 'about_EhOfdma.help.txt'), [string[]] (Format-Topic ([IO.File]::ReadAllLines((Join-Path $root 'docs/about_EhOfdma.md'))) | ForEach-Object { $_ }))
([xml] "<?xml version=`"1.0`" encoding=`"utf-8`"?><helpItems schema=`"maml`" xmlns=`"http://msh`">$commands</helpItems>").Save((Join-Path $Destination 'EhOfdma.PowerShell.dll-Help.xml'))
