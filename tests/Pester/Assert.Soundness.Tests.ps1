BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"
    $asBytes = if ($PSEdition -eq 'Core') { @{ AsByteStream = $true } } else { @{ Encoding = 'Byte' } }

    function New-DataFile([byte[]] $Data) {
        $path = Join-Path $TestDrive ([Guid]::NewGuid().ToString('N'))
        [IO.File]::WriteAllBytes($path, $Data)
        $path
    }
}

Describe 'Generated data that breaks a condition' {
    BeforeAll {
        # Each trial has data that meets its condition and data that does not. Bytes above 0x7F are never there by chance.
        function New-Trial([Random] $Random) {
            [byte[]] $plain = 1..$Random.Next(12, 40) | ForEach-Object { $Random.Next(1, 0x40) }
            $at = $Random.Next($plain.Length - 3)
            $last = $plain.Length - 1
            function Put([int] $Offset, [byte[]] $Bytes) {
                $copy = $plain.Clone()
                $Bytes.CopyTo($copy, $Offset)
                , $copy
            }

            $marked, $worded = (Put $at 0xF1, 0xF2, 0xF3), (Put $at 0x6B, 0x65, 0x79)
            $sum = [int] ($plain | Measure-Object -Sum).Sum
            $layout = [ordered]@{ Items = "Byte[$($plain.Length)]" }
            $stored = [byte[]] ($sum % 256)
            @{ With = @{ Size = $plain.Length }; Good = $plain; Bad = $plain[1..$last] }
            @{ With = @{ MaxSize = $plain.Length }; Good = $plain; Bad = $plain + 1 }
            @{ With = @{ StartsWith = 'F1' }; Good = Put 0 0xF1; Bad = Put 1 0xF1 }
            @{ With = @{ EndsWith = 'F1' }; Good = Put $last 0xF1; Bad = Put ($last - 1) 0xF1 }
            @{ With = @{ Matches = 'F1 F2 F3'; Offset = $at }; Good = $marked; Bad = Put $at 0xF1, 0xF2 }
            @{ With = @{ Contains = 'F1 F2 F3' }; Good = $marked; Bad = Put $at 0xF1, 0xF2 }
            @{ With = @{ NotContains = 'F1 F2 F3' }; Good = $plain; Bad = $marked }
            @{ With = @{ ContainsText = 'key' }; Good = $worded; Bad = $plain }
            @{ With = @{ NotContainsText = 'key' }; Good = $plain; Bad = $worded }
            @{ With = @{ EqualTo = $plain }; Good = $plain; Bad = Put $at 0xF1 }
            @{ With = @{ EqualTo = $plain; Ignore = '-1..' }; Good = Put $last 0xF1; Bad = $plain + 1 + 1 }
            @{ With = @{ Checksum = 'Sum16'; Hash = $sum }; Good = $plain; Bad = $marked }
            @{ With = @{ Checksum = 'Sum8'; Offset = -1 }; Good = $plain + $stored; Bad = (Put $at ($plain[$at] + 1)) + $stored }
            @{ With = @{ Layout = $layout }; Good = $plain; Bad = $plain[1..$last] }
            @{ With = @{ Layout = $layout; Field = @{ "Items[$at]" = 0xF1 } }; Good = $marked; Bad = $plain }
            @{ With = @{ Layout = $layout; Field = @{ 'Items[*]' = { $_ -lt 0x80 } } }; Good = $plain; Bad = $marked }
        }
    }

    It 'fails as <Kind>' -ForEach @(
        @{ Kind = 'an array'; Feed = { , $data } }
        @{ Kind = 'a list'; Feed = { , [Collections.Generic.List[int]] [int[]] $data } }
        @{ Kind = 'a file'; Feed = { New-DataFile $data } }
        @{ Kind = 'a stream that can seek'; Feed = { [IO.MemoryStream]::new($data) } }
        @{ Kind = 'a stream that cannot'; Feed = { New-ForwardStream $data } }
        @{ Kind = 'a cursor'; Feed = { Open-BinaryStream $data } }
        @{ Kind = 'piped bytes'; Feed = { $data } }
        @{ Kind = 'the bytes of Get-Content'; Feed = { Get-Content -LiteralPath (New-DataFile $data) @asBytes } }
        @{ Kind = 'one piece'; Feed = { Get-Content -LiteralPath (New-DataFile $data) @asBytes -ReadCount 0 } }
        @{ Kind = 'pieces'; Feed = { Get-Content -LiteralPath (New-DataFile $data) @asBytes -ReadCount $random.Next(2, 6) } }
    ) {
        $random = [Random]::new(12)
        foreach ($trial in 1..3 | ForEach-Object { New-Trial $random }) {
            $with = $trial.With
            [byte[]] $data = $trial.Good
            & $Feed | Assert-Binary @with
            [byte[]] $data = $trial.Bad
            & $Feed | Test-Binary @with | Should -BeFalse -Because "$(Hex $data) breaks $($with.Keys)"
        }
    }
}

Describe 'A script block in -Field' {
    BeforeAll {
        $data = Bytes '01 02 03'
        $layout = Join-Path (New-TestFolder) 'nested.ksy'
        Set-Content -LiteralPath $layout ('{meta: {id: nested}, seq: [{id: top, type: top}], types: {' +
            'top: {seq: [{id: head, type: named}, {id: items, type: {switch-on: _index, cases: {0: named, _: plain}}, repeat: eos}]},' +
            'named: {seq: [{id: name, type: u1}]}, plain: {seq: [{id: n, type: u1}]}}}')
    }

    It 'fails for the unknown member in <_>' -ForEach @(
        '-not $_.Typo', '-not $PSItem.Head.Typo', '-not $args[0].Typo', 'param($top) -not $top.Typo', '$true -or $_.Typo'
        '-not $_.Items[0].Typo', '-not $_.Items.Typo', '$head = $_.Head; -not $head.Typo', '-not ($_.Items | Where-Object { $_.Typo })'
        '-not $_.Items.Where({ $_.Typo })', 'foreach ($item in $_.Items) { -not $item.Typo }'
    ) {
        $field = @{ Top = [scriptblock]::Create($_) }
        Assert-Error AssertionFailed { Assert-Binary $data -Layout $layout -Field $field } "*has a member 'Typo'*"
    }

    It 'passes <_>' -ForEach @(
        '$_.Items.Count -eq 2', '$_.Head.Count -eq 1', '$null -ne $_.psobject.Properties', '$_.Items.N -contains 3'
        '''ab'' | ForEach-Object { $_.Length -eq 2 }', 'try { throw 1 } catch { $null -ne $_.Exception }'
        '-not (Get-Item nothing.here -ErrorAction SilentlyContinue)', '$x = $_; $x = Get-Date; $x.Year -gt 0', '$data.Length -eq 3'
    ) {
        Test-Binary $data -Layout $layout -Field @{ Top = [scriptblock]::Create($_) } | Should -BeTrue
    }

    It 'fails for a field that cannot be read, unless it guards against that' {
        . "$PSScriptRoot/Support/Edition.ps1"
        if ($isWine) { Set-ItResult -Skipped -Because '.NET under Wine hangs once any property has thrown through reflection' }
        $late = Join-Path (New-TestFolder) 'late.ksy'
        Set-Content -LiteralPath $late ('{meta: {id: late}, seq: [{id: top, type: top}], types: {' +
            'top: {seq: [{id: a, type: u1}], instances: {far: {pos: 99, type: u1}}}}}')

        Assert-Error AssertionFailed { Assert-Binary $data -Layout $late -Field @{ Top = { -not $_.Far } } } '*cannot be read*0 left.'
        Test-Binary $data -Layout $late -Field @{ Top = { $_.A -eq 1 -or $_.Far } } | Should -BeTrue
    }

    It 'sees its value and its variables as a closure' {
        $block = & { $wanted = 1; { $_.Name -eq $wanted }.GetNewClosure() }
        Test-Binary $data -Layout $layout -Field @{ 'Top.Head' = $block } | Should -BeTrue
    }

    It 'fails for an error under the preference <_>' -ForEach 'Continue', 'SilentlyContinue', 'Stop' {
        $ErrorActionPreference = $_
        $blocks = { -not (Get-Item nothing.here) }, { Write-Error 'Broken.' -ErrorAction Continue; $true }, { $null.Run(); $true }, { break }
        $messages = foreach ($block in $blocks) {
            try { Assert-Binary $data -Layout $layout -Field @{ Top = $block } } catch { "$_" }
        }

        $ErrorActionPreference = 'Stop'
        @($messages) -like '*The script block*failed*' | Should -HaveCount 4
    }

    It 'fails when it returns no value: {<_>}' -ForEach ' ', '$null', ''' ''', '$_ | Out-Null' {
        $field = @{ Top = [scriptblock]::Create($_) }
        Assert-Error AssertionFailed { Assert-Binary $data -Layout $layout -Field $field } '*returned no value*'
    }
}

Describe 'The input of a check' {
    It 'is not an empty list, unless that is a byte[]' {
        Assert-Error AssertionFailed { Assert-Binary @() -NotContains '00' } '*no input*'
        Assert-Error AssertionFailed { , @() | Assert-Binary -NotContains '00' } '*no input*'
        Assert-Error InvalidArgument { Test-Binary ([byte[]] @()) -EqualTo @() } '*empty list*'
        Test-Binary ([byte[]] @()) -Size 0 | Should -BeTrue
        "$(Compare-Binary @() @() 3>&1)" | Should -BeLike '*empty list*'
    }

    It 'is each file of Get-Content -ReadCount <_>' -ForEach 0, 1, 2, 3 {
        $one, $other = (New-TestFile '01 02 03'), (New-TestFile '04 05 06')
        $pieces = Get-Content -LiteralPath $one, $one, $other @asBytes -ReadCount $_

        $pieces | Test-Binary -Size 3 -NotContains '03 04' | Should -BeTrue
        Assert-Error AssertionFailed { $pieces | Assert-Binary -NotContains '05 06' } "$other*"
    }

    It 'may be many pieces' {
        $data = [byte[]]::new(100000)
        [Random]::new(1).NextBytes($data)
        Get-Content -LiteralPath (New-DataFile $data) @asBytes -ReadCount 7001 | Test-Binary -EqualTo $data | Should -BeTrue
    }

    It 'keeps its position, as does the other side' {
        $stream, $cursor = [IO.MemoryStream]::new((Bytes '00 01 02')), (Open-BinaryStream (Bytes '01 02'))
        $stream.Position = 1

        Test-Binary $stream -EqualTo $cursor | Should -BeTrue
        Test-Binary $cursor -EqualTo $stream | Should -BeTrue
        Compare-Binary $stream $cursor | Should -BeNullOrEmpty
        $stream.Position, $cursor.Position | Should -Be 1, 0
    }

    It 'can swap places with the other side under -Ignore' {
        $random = [Random]::new(3)
        foreach ($trial in 1..150) {
            $one, $other = 1, 2 | ForEach-Object { , [byte[]] (1..$random.Next(3, 7) | ForEach-Object { [int] ($random.Next(6) -eq 0) }) }
            $ignore = ('-1..', '-2+1', '-3..', '3..', '1..-2')[$trial % 5]
            $isEqual = Test-Binary $one -EqualTo $other -Ignore $ignore

            Test-Binary $other -EqualTo $one -Ignore $ignore | Should -Be $isEqual
            -not (Compare-Binary $one $other -Ignore $ignore) | Should -Be $isEqual
            -not (Compare-Binary $other $one -Ignore $ignore) | Should -Be $isEqual
        }
    }
}

Describe 'What Get-Content does to a binary file' {
    BeforeAll { $path = New-TestFile '89 50 0A 41 0A 0A 89 51 0A 00' }

    It 'gets one warning of pieces from <_>' -ForEach 'Find-BytePattern AB', 'Find-BinaryText', 'Get-BinaryChecksum CRC32' {
        $run = [scriptblock]::Create("Get-Content -LiteralPath `$path @asBytes -ReadCount `$args[0] | $_ 3>&1")
        @(& $run 3 | Where-Object { $_ -is [Management.Automation.WarningRecord] }) | Should -HaveCount 1
        @(& $run 0 | Where-Object { $_ -is [Management.Automation.WarningRecord] }) | Should -HaveCount 0
    }

    It 'gets one warning of lost bytes from <_>' -ForEach @(
        'Format-Binary', 'ConvertTo-BinaryString', 'ConvertFrom-BinaryString -Format Text', 'Write-BinaryValue ''String[8]'''
    ) {
        $run = [scriptblock]::Create("Get-Content -LiteralPath `$path -Encoding UTF8 | $_ 3>&1")
        $warnings = @(& $run | Where-Object { $_ -is [Management.Automation.WarningRecord] })

        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike "*U+FFFD*-LiteralPath '$path'"
    }

    It 'gets one error from <_>, which takes lines as paths' -ForEach 'Find-BytePattern AB', 'Get-BinaryChecksum CRC32', 'Test-Binary -Size 1' {
        $run = [scriptblock]::Create("Get-Content -LiteralPath `$path -Encoding UTF8 | $_ -ErrorAction Continue 2>&1")
        $errors = @(& $run | Where-Object { $_ -is [Management.Automation.ErrorRecord] })

        $errors | Should -HaveCount 1
        "$errors" | Should -BeLike '*read as text*U+FFFD*'
    }
}

Describe 'The CI recipe' {
    It 'exits with <Code> under <Mode> for <Condition>' -ForEach @(
        foreach ($mode in '-File', '-Command') {
            @{ Mode = $mode; Condition = '-MaxSize 1'; Code = 0 }
            @{ Mode = $mode; Condition = '-MaxSize big'; Code = 1 }
            @{ Mode = $mode; Condition = '-MaxSise 1'; Code = 1 }
        }
    ) {
        $recipes = Get-Content -LiteralPath "$PSScriptRoot/../../docs/recipes.md" -Raw
        $firstLine = [regex]::Match($recipes, '(?s)## [^\n]* in CI.*?```powershell\s+([^\r\n]+)').Groups[1].Value
        $module = (Get-Module BinaryTools).ModuleBase -replace "'", "''"
        $script = "$firstLine; Import-Module '$module'; Assert-Binary ([byte[]] 1) $Condition; 'went on'"
        $file = Join-Path (New-TestFolder) 'check.ps1'
        Set-Content -LiteralPath $file $script
        $program = (Get-Process -Id $PID).Path
        $launcher = @(if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' })
        $ErrorActionPreference = 'Continue'

        $null = & $program @launcher -NoProfile -NonInteractive $Mode $(if ($Mode -eq '-File') { $file } else { $script }) 2> $null
        $LASTEXITCODE | Should -Be $Code
    }
}
