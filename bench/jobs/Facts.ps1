# A report on many executables: PowerShell's own, repeated until there are 1,000.

Compare-Speed 'exports, imports, version and hardening of 1,000 executables' pefile -Needs python:pefile -Faster 10 -Rounds 15 -PeerRounds 3 -Setup {
    $found = (Get-ChildItem -LiteralPath $PSHOME -Recurse -File -Filter *.dll | Sort-Object FullName).FullName
    $executables = foreach ($index in 0..999) { $found[$index % $found.Count] }
    Set-Content executables.txt $executables
    $columns = 'Exports', 'Imports[*].Functions[*].Name', 'VersionInfo.FileVersion', 'Hardening.Aslr', 'Hardening.StackProtector'
} -Ours {
    Read-BinaryRecord pe -LiteralPath $executables -Property $columns
} -Theirs { & $Python "$PSScriptRoot/../peers.py" executables executables.txt } -Agree {
    $rows = $args[0]
    $counts = foreach ($column in $columns) { @($rows | ForEach-Object { $_.$column } | Where-Object { $_ }).Count }
    "$counts" -eq $args[1]
}
