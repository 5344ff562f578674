# Records today's cmdlets and public types in tests/fixtures/surface-*.txt.
# Read the diff before committing: an added line is promised for good, and a removed one breaks someone's script.
try {
    $env:EHOFDMA_RECORD_SURFACE = 'true'
    & (Join-Path $PSScriptRoot '../build.ps1') Test -Filter Surface
    exit $LASTEXITCODE
}
finally {
    $env:EHOFDMA_RECORD_SURFACE = $null
}
