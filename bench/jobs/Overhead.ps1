# What a call and an import cost before any real work.

$zeros = [byte[]]::new(16)
Compare-Speed '20,000 small calls' 'an empty cmdlet' -Within 1.5 -Rounds 15 -Agree { Test-SameList $args[0] $args[1] } -Ours {
    foreach ($i in 1..20000) { Read-BinaryValue UInt32 $zeros -Offset 4 }
} -Theirs {
    foreach ($i in 1..20000) { Read-Nothing UInt32 $zeros -Offset 4 }
}

Compare-Speed '1,000,000 objects piped into a cmdlet' 'the same, sent nowhere' -Agree { $args[0].Count -eq 1000000 } -Ours {
    Write-Nothing 1000000 | Measure-Tally
} -Theirs { Write-Nothing 1000000 > $null }

# Times the import and one call in a new process, which prints the seconds and then the call's value.
function Invoke-FirstCall([string] $Call, [string] $Manifest = $Module) {
    Invoke-Pwsh @"
`$bytes = [byte[]] (1, 2); `$clock = [Diagnostics.Stopwatch]::StartNew()
Import-Module $(Format-Literal $Manifest); `$value = $Call
'seconds ' + `$clock.Elapsed.TotalSeconds.ToString([cultureinfo]::InvariantCulture); `$value
"@
}

$start = { Invoke-Pwsh '258' }
Compare-Speed '`Import-Module` and a first call' 'starting `pwsh`' -Within 0.12 -Rounds 11 -Theirs $start -Ours {
    Invoke-FirstCall 'Read-BinaryValue UInt16BE $bytes'
} -Agree { "$args" -eq '258 258' }

Compare-Speed '`Import-Module` and a first call of an empty cmdlet' 'starting `pwsh`' -Rounds 11 -Theirs $start -Setup {
    New-ModuleManifest Empty.psd1 -RootModule $Helpers -CmdletsToExport Read-Nothing
} -Ours { Invoke-FirstCall 'Read-Nothing UInt16BE $bytes' (Resolve-Path Empty.psd1) } -Agree { "$args" -eq '0 258' }

# Times the last of some searches in a new process.
function Invoke-NewSearch([int] $Count) {
    Invoke-Pwsh @"
Import-Module $(Format-Literal $Module)
foreach (`$round in 1..$Count) { `$clock = [Diagnostics.Stopwatch]::StartNew(); `$hits = Find-BytePattern '$Needle' first.bin; `$clock.Stop() }
'seconds ' + `$clock.Elapsed.TotalSeconds.ToString([cultureinfo]::InvariantCulture); `$hits.Count
"@
}

Compare-Speed 'the first search of 256 MiB' 'the second' -Setup { New-RandomData first.bin 256MB } -Ours { Invoke-NewSearch 1 } -Theirs {
    Invoke-NewSearch 2
} -Agree { "$args" -eq '20 20' }

$library = [psobject].Assembly.Location
Compare-Speed '`Import-Module` and a first `pe` field' 'starting `pwsh`' -Within 0.2 -Rounds 11 -Theirs $start -Ours {
    Invoke-FirstCall "Read-BinaryRecord pe $(Format-Literal $library) -Field FileHeader.NumberOfSections"
} -Agree {
    $file = [IO.File]::OpenRead($library)
    $sections = [Reflection.PortableExecutable.PEHeaders]::new($file).CoffHeader.NumberOfSections
    $file.Dispose()
    "$args" -eq "$sections 258"
}
