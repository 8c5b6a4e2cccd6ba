# Runs the code blocks of the documentation as a reader would, and compares what they print with what the page shows.
. "$PSScriptRoot/../../../build/help/Markdown.ps1"
. "$PSScriptRoot/Edition.ps1"
if (-not ('BinaryTools.Tests.RecordingHost' -as [type])) { Add-Type -LiteralPath "$PSScriptRoot/RecordingHost.cs" }

# Returns each powershell block, with the Output block that follows it under the same heading, if any.
function Get-ExampleBlock([object[]] $Blocks) {
    $example = $previous = $null
    foreach ($block in $Blocks) {
        $language = if ($block -is [Markdig.Syntax.FencedCodeBlock]) { $block.Info } else { $null }
        if ($language -eq 'powershell') {
            $notRun = $previous -is [Markdig.Syntax.HtmlBlock] -and $previous.Lines.ToString() -match '^<!-- not run: \S.*-->'
            ($example = @{ Line = $block.Line + 1; Code = $block.Lines.ToString(); Expected = $null; NotRun = $notRun })
        }
        elseif ($language -eq 'Output' -and $example) {
            $example.Expected = $block.Lines.ToString()
            $example = $null
        }
        elseif ($language -or $block -is [Markdig.Syntax.HeadingBlock]) { $example = $null }
        elseif ($block -is [Markdig.Syntax.ContainerBlock]) { Get-ExampleBlock @($block) }
        $previous = $block
    }
}

# A session is a new runspace with the module imported, in a new folder that holds a copy of samples/ or is empty.
function Open-ExampleSession([switch] $Empty) {
    $folder = [IO.Directory]::CreateTempSubdirectory('example').FullName
    if (-not $Empty) { Copy-Item -LiteralPath "$PSScriptRoot/../../../samples" -Destination $folder -Recurse }

    $state = [initialsessionstate]::CreateDefault2()
    $state.ImportPSModule((Join-Path (Get-Module BinaryTools).ModuleBase 'BinaryTools.psd1'))
    $recorder = [BinaryTools.Tests.RecordingHost]::new()
    $runspace = [runspacefactory]::CreateRunspace($recorder, $state)
    $runspace.Open()
    $null = $runspace.SessionStateProxy.Path.SetLocation([WildcardPattern]::Escape($folder))
    $runspace.SessionStateProxy.SetVariable('ErrorActionPreference', 'Stop')
    @{ Folder = $folder; Runspace = $runspace; Screen = $recorder.Screen }
}

function Close-ExampleSession([hashtable] $Session) {
    $Session.Runspace.Dispose()
    Remove-Item -LiteralPath $Session.Folder -Recurse -Force
}

# Returns what the code printed, and the error that ended it, if any, as "Command-Name: message".
function Invoke-Example([hashtable] $Session, [string] $Code) {
    $driver = {
        param([string] $ExampleCode, [ref] $ExampleError)
        [cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
        . { try { . ([scriptblock]::Create($ExampleCode)) } catch { $ExampleError.Value = $_ } } |
            Out-String -Stream -Width 400 | ForEach-Object { $Host.UI.WriteLine($_) }
    }
    $null = $Session.Screen.Clear()
    $caught = [ref] $null
    $shell = [powershell]::Create($Session.Runspace)
    try {
        $run = $shell.AddScript($driver).AddArgument($Code).AddArgument($caught).BeginInvoke()
        if (-not $run.AsyncWaitHandle.WaitOne([timespan]::FromMinutes(2))) { throw 'The example did not end in two minutes.' }
        $null = $shell.EndInvoke($run)
    }
    finally { $shell.Dispose() }

    $failure = if ($record = $caught.Value) {
        $command = $record.InvocationInfo.MyCommand
        "$(if ($command -is [Management.Automation.CmdletInfo]) { $command.Name } else { 'Exception' }): $record"
    }
    @{ Output = Format-ExampleText $Session $Session.Screen.ToString(); Failure = Format-ExampleText $Session $failure }
}

# Takes out what differs between machines: colour, line endings and the folders of the session and the module.
function Format-ExampleText([hashtable] $Session, [string] $Text) {
    $Text = $Text.Replace((Join-Path (Get-Module BinaryTools).ModuleBase 'samples'), (Join-Path $Session.Folder 'samples'))
    $Text -replace '\e\[[\d;]*m' -replace '\r' -replace "$([regex]::Escape($Session.Folder))(\S*)", {
        '/home/me' + $_.Groups[1].Value.Replace([IO.Path]::DirectorySeparatorChar, '/')
    }
}

# Runs of white space and blank lines do not count, and an expected line of "..." stands for any lines.
function Test-ExampleText([string] $Actual, [string] $Expected, [string] $LineBreak = "`n") {
    $actualLines, $expectedLines = foreach ($text in $Actual, $Expected) { , @(@($text -split '\n' -replace '\s+', ' ' -replace '^ | $') -ne '') }
    $pattern = foreach ($line in $expectedLines) {
        if ($line -eq '...') { "(?:.*$LineBreak)?" } else { [regex]::Escape($line + $LineBreak) }
    }
    (-join $actualLines.ForEach({ $_ + $LineBreak })) -cmatch "(?s)\A$(-join $pattern)\z"
}

# Throws unless a block from Get-ExampleBlock does what its page says.
function Assert-Example([hashtable] $Session, [hashtable] $Example) {
    $null = [scriptblock]::Create($Example.Code)
    if ($Example.NotRun) { return }
    if ($lacksMetadata -and $Example.Code -match '-Field Assembly\.') {
        Set-ItResult -Skipped -Because 'this edition cannot read .NET metadata'
    }
    if ($isWine -and $Example.Code -match '\w\.\*\s') {
        Set-ItResult -Skipped -Because 'Wine matches no file with a wildcard of the form name.*'
    }

    $result = Invoke-Example $Session $Example.Code
    $shownOutput, $shownFailure = "$($Example.Expected)" -csplit '(?m)^(?=(?:[A-Z][A-Za-z]+-[A-Z]\w+|Exception): )', 2
    $agrees = if ($shownFailure) {
        $failure = $result.Failure
        if ($shownFailure -like 'Exception: *') { $failure = $failure -replace '^\S+:', 'Exception:' }
        # A page may wrap a long message, and may leave out what was printed before it.
        (Test-ExampleText $failure $shownFailure ' ') -and (-not $shownOutput -or (Test-ExampleText $result.Output $shownOutput))
    }
    else {
        -not $result.Failure -and ($null -eq $Example.Expected -or (Test-ExampleText $result.Output $shownOutput))
    }
    if (-not $agrees) {
        $shown = if ($null -eq $Example.Expected) { '(no error)' } else { $Example.Expected }
        throw "The block at line $($Example.Line) printed:`n$($result.Output)$($result.Failure)`nThe page shows:`n$shown"
    }
}
