# C#: the analyzers and nullable types (a Debug build), then formatting. PowerShell: PSScriptAnalyzer if installed, else the parser.
$solution = Join-Path $Repository 'BinaryTools.sln'
Invoke-DotNet 'build', $solution, '--configuration', 'Debug'
# No other task that runs everywhere compiles the engine's tests for net472.
Invoke-DotNet 'build', (Join-Path $Repository 'tests/BinaryTools.Core.Tests.NetFramework'), '--configuration', 'Release'
Invoke-DotNet (@('csharpier', 'check') + ('src', 'tests', 'bench' | ForEach-Object { Join-Path $Repository $_ }))
Invoke-DotNet 'format', $solution, '--verify-no-changes', '--no-restore'

$scripts = @(
    Get-Item -LiteralPath (Join-Path $Repository 'build.ps1')
    Get-ChildItem -File -Recurse -LiteralPath ('bench', 'build', 'module', 'samples', 'tests' | ForEach-Object { Join-Path $Repository $_ })
) | Where-Object Extension -In '.ps1', '.psm1', '.psd1'

$hasAnalyzer = [bool] (Get-Module PSScriptAnalyzer -ListAvailable)
$findings = foreach ($script in $scripts) {
    if ($hasAnalyzer) {
        Invoke-ScriptAnalyzer -Path ([WildcardPattern]::Escape($script.FullName)) -Severity ParseError, Error
    }
    else {
        $parseErrors = $null
        $null = [Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $parseErrors)
        $parseErrors
    }
}
$findings | ForEach-Object { "$($_.Extent.File):$($_.Extent.StartLineNumber): $($_.Message)" }

# Windows PowerShell 5.1 runs the module and the Pester suite.
$sharedScripts = $scripts | Where-Object {
    [IO.Path]::GetRelativePath($Repository, $_.FullName) -match '^(module|tests.Pester|build.Invoke-Pester)\b'
}
$newerSyntax = foreach ($script in $sharedScripts) {
    & "$PSScriptRoot/Find-NewerSyntax.ps1" -LiteralPath $script.FullName |
        ForEach-Object { "$($script.FullName) is not for Windows PowerShell 5.1: $_" }
}
$newerSyntax

if ($findings -or $newerSyntax) { throw 'The scripts have problems.' }
"Lint passed; $($scripts.Count) scripts checked by $($hasAnalyzer ? 'PSScriptAnalyzer' : 'the parser')."
