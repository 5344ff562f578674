# Reads the plain Markdown of docs/, for the help generator and for the tests that run its examples.

# The lines under each heading of one level, by title. The lines before the first such heading have the title ''.
function Split-Section {
    [OutputType([Collections.Specialized.OrderedDictionary])]
    param([string[]] $Lines, [int] $Level)

    $sections = [ordered] @{ '' = [Collections.Generic.List[string]]::new() }
    $title, $inCode = '', $false
    foreach ($line in $Lines) {
        $inCode = $inCode -xor $line.TrimStart().StartsWith('```')
        if (-not $inCode -and $line -match "^#{$Level} +(.+?) *$") {
            $title = $Matches[1]
            $sections[$title] = [Collections.Generic.List[string]]::new()
        }
        else {
            $sections[$title].Add($line)
        }
    }

    $sections
}

# Paragraphs, list items and table rows as plain Text, and fenced blocks as Code with the fence's Language.
function Split-Block {
    param([string[]] $Lines)

    $pattern = '(?m)^ *```(?<language>.*)\n(?<code>(?s:.*?))\n *``` *$|^\|.*\n\|[-:| ]+$|^\|(?<row>.+)\| *$|^(?<text>.+(\n(?! *(```|\||[-*] |\d+\. )).+)*)'
    foreach ($match in [regex]::Matches($Lines -join "`n", $pattern)) {
        $language, $code, $row, $text = $match.Groups['language', 'code', 'row', 'text']
        if ($code.Success) {
            @{ Kind = 'Code'; Language = $language.Value.Trim(); Text = $code.Value }
        }
        elseif ($row.Success) {
            $first, $others = ($row.Value -split '(?<!\\)\|').Trim().Replace('\|', '|')
            @{ Kind = 'Item'; Text = ConvertTo-PlainText "- ${first}: $(@($others) -ne '' -join '; ')" }
        }
        elseif ($text.Value.Trim()) {
            @{ Kind = ($text.Value -match '^ *[-*] ') ? 'Item' : 'Paragraph'; Text = ConvertTo-PlainText $text.Value }
        }
    }
}

function ConvertTo-PlainText {
    [OutputType([string])]
    param([string] $Markdown)

    ($Markdown -replace '\s+', ' ' -replace '`([^`]+)`|\*\*(.+?)\*\*|\[([^\]]+)\]\([^)]+\)', '$1$2$3').Trim()
}
