# What Windows PowerShell 5.1 needs, checked from PowerShell 7.
BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"
    $moduleFolder = (Get-Module BinaryTools).ModuleBase
}

Describe 'The syntax of 5.1' -Skip:($PSEdition -ne 'Core') {
    BeforeAll { Set-Alias Find-NewerSyntax (Convert-Path -LiteralPath "$PSScriptRoot/../../build/Find-NewerSyntax.ps1") }

    It 'does not include <_>' -ForEach @(
        '$a ? 1 : 2', 'a && b', '${a}?.b', '$a ?? 1', '$a ??= 1', 'a &', 'clean { }', '0b1', '1uy', '"`e"', '[a]::b[int]()'
        '[ushort] 1', "a`n| b", 'if ('
    ) {
        Find-NewerSyntax $_ | Should -Not -BeNullOrEmpty
    }

    It 'includes <_>' -ForEach "a |`nb", '[uint16] 0x1B', "'0b1 ?? ``e'" {
        Find-NewerSyntax $_ | Should -BeNullOrEmpty
    }

    It 'needs a byte order mark before text that is not ASCII' {
        $file, $script = (Join-Path $TestDrive 'script.ps1'), "'$([char] 0xE9)'"
        [IO.File]::WriteAllText($file, $script, [Text.UTF8Encoding]::new($false))
        Find-NewerSyntax -LiteralPath $file | Should -BeLike 'line 1: not ASCII*'
        [IO.File]::WriteAllText($file, $script, [Text.UTF8Encoding]::new($true))
        Find-NewerSyntax -LiteralPath $file | Should -BeNullOrEmpty
    }

    It 'is kept to by the manifest' {
        Find-NewerSyntax -LiteralPath "$moduleFolder/BinaryTools.psd1" | Should -BeNullOrEmpty
    }

    It 'is kept to by the views' {
        $cells = (Get-FormatData BinaryTools.*).FormatViewDefinition.Control.Rows.Columns.DisplayEntry
        $blocks = ($cells | Where-Object ValueType -EQ ScriptBlock).Value
        $blocks | Should -Not -BeNullOrEmpty
        $blocks | ForEach-Object { Find-NewerSyntax $_ } | Should -BeNullOrEmpty
    }
}

Describe 'The net472 folder' -Skip:($PSEdition -ne 'Core') {
    It 'is imported by the branches of the manifest that 5.1 takes' {
        $folder = New-TestFolder
        Copy-Item -LiteralPath "$moduleFolder/net472" -Destination $folder -Recurse
        $manifest = Join-Path $folder 'BinaryTools.psd1'
        [IO.File]::WriteAllText($manifest, [IO.File]::ReadAllText("$moduleFolder/BinaryTools.psd1").Replace("`$PSEdition -eq 'Core'", '$false'))

        $process = Start-ModuleProcess -Manifest $manifest -Script '(Get-Command Read-BinaryValue).DLL; Read-BinaryValue UInt16BE ([byte[]] (1, 2))'
        $output = $process.StandardOutput.ReadToEnd()
        $process.WaitForExit()

        $output | Should -Match 'net472.BinaryTools\.Cmdlets\.dll\s+258'
    }

    It 'holds exactly the version that each reference asks for, since a module cannot redirect bindings' {
        $provided = 'mscorlib 4.0.0.0', 'System 4.0.0.0', 'System.Core 4.0.0.0', 'System.Numerics 4.0.0.0', 'System.IO.Compression 4.0.0.0', 'System.Management.Automation 3.0.0.0',
        'System.Xml 4.0.0.0', 'System.Security 4.0.0.0', 'netstandard 2.0.0.0'
        $references = foreach ($file in Get-ChildItem -LiteralPath "$moduleFolder/net472" -Filter *.dll) {
            $image = [Reflection.PortableExecutable.PEReader]::new($file.OpenRead())
            try {
                $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
                $provided += "$($file.BaseName) $($metadata.GetAssemblyDefinition().Version)"
                foreach ($handle in $metadata.AssemblyReferences) {
                    $reference = $metadata.GetAssemblyReference($handle)
                    @{ From = $file.Name; To = "$($metadata.GetString($reference.Name)) $($reference.Version)" }
                }
            }
            finally { $image.Dispose() }
        }
        $references.To -like 'System.Memory *' | Should -Not -BeNullOrEmpty

        # These two load through PrivateLibraries, which gives them the newer copies beside them.
        $resolved = $references | Where-Object From -In 'ICSharpCode.SharpZipLib.dll', 'System.Threading.Tasks.Extensions.dll'
        $resolved.To -replace ' .*' | Where-Object { $_ -notin ($provided -replace ' .*') } | Should -BeNullOrEmpty
        $references | Where-Object { $_ -notin $resolved -and $_.To -notin $provided } | ForEach-Object { "$($_.From) needs $($_.To)" } | Should -BeNullOrEmpty
    }
}

Describe 'An array that 5.1 saved as JSON, read <Name>' -ForEach @(
    @{ Name = 'as objects'; Options = @{} }
    if ($PSEdition -eq 'Core') { @{ Name = 'as hashtables'; Options = @{ AsHashtable = $true } } }
) {
    BeforeAll {
        function Read-Json([string] $Text) { ConvertFrom-Json $Text @Options }
        $pair = Read-Json '{"value":[1,2],"Count":2}'
        $change = '{"Offset":1,"OldBytes":{"value":[2],"Count":1},"NewBytes":{"value":[],"Count":0}}'
    }

    It 'is an input' {
        $pair | Read-BinaryValue UInt16BE | Should -Be 0x0102
        ConvertTo-BinaryString $pair -Format Hex | Should -Be '0102'
        (Measure-Bit $pair).SetBits | Should -Be 2
        Read-Json '{"value":[7],"PSComputerName":"a","Count":1}' | Read-BinaryValue Byte | Should -Be 7
    }

    It 'is bytes, a pattern, values or a field' {
        Hex (Edit-ByteArray (Bytes '00') -Append $pair) | Should -Be '00 01 02'
        (Find-BytePattern $pair (Bytes '00 01 02')).Offset | Should -Be 1
        Hex ($pair | Write-BinaryValue UInt16BE) | Should -Be '00 01 00 02'
        $layout = [ordered]@{ A = 'Bytes[2]' }
        Hex (Read-Json '{"A":{"value":[1,2],"Count":2}}' | Write-BinaryRecord $layout) | Should -Be '01 02'
    }

    It 'is part of a change' {
        Hex (Read-Json $change | Edit-ByteArray (Bytes '01 02 03') -AllowResize) | Should -Be '01 03'
    }

    It 'is a list of changes' {
        $changes = Read-Json "{`"value`":[$change],`"Count`":1}"
        Hex (Edit-ByteArray (Bytes '01 03') -Edit $changes -Undo -AllowResize) | Should -Be '01 02 03'
    }

    It 'is not <_>' -ForEach '{"value":[1],"Count":2}', '{"value":[1],"Count":1,"More":0}', '{"value":1,"Count":1}' {
        $other = Read-Json $_
        Assert-Error InvalidArgument { Edit-ByteArray (Bytes '00') -Append $other }
    }

    It 'is not a record with such fields' {
        $layout = [ordered]@{ Count = 'Byte'; Value = 'Bytes[2]' }
        $records = (Read-Json '{"Count":2,"value":[7,8]}'), (Read-Json '{"Value":[7,8],"Count":2}'), [ordered]@{ value = 7, 8; Count = 2 }
        Hex ($records | Write-BinaryRecord $layout) | Should -Be '02 07 08 02 07 08 02 07 08'
    }
}

Describe 'A binary literal that arrives as text' {
    BeforeAll {
        $literals = (Get-Command Test-Bit).ImplementingType.Assembly.GetType('BinaryTools.Binding.BinaryLiterals')
        $arriveAsText = $literals.GetProperty('ArriveAsText', [Reflection.BindingFlags] 'NonPublic, Static')
        $before = $arriveAsText.GetValue($null)
        $arriveAsText.SetValue($null, $true)

        # Does on 7 what the parser of 5.1 does.
        function Get-Text([string] $Word) { $Word }
        function Invoke-AsText([string] $Line) { Invoke-Expression ($Line -replace "(?<!')0b[01]+", '(Get-Text $0)') }
        function Add-Bytes($Bytes) { Edit-ByteArray (Bytes '00') -Append $Bytes }
    }
    AfterAll { $arriveAsText.SetValue($null, $before) }

    It 'makes <Expected> of <Line>' -ForEach @(
        @{ Line = 'Hex (Edit-ByteArray (Bytes 00) -Bytes 0b00001010)'; Expected = '0A' }
        @{ Line = "Hex (Edit-ByteArray (Bytes 00) ```n -Xor 0b11111111)"; Expected = 'FF' }
        @{ Line = 'Hex (Edit-ByteArray (Bytes 00) -Append 0b1, 0b10, 3)'; Expected = '00 01 02 03' }
        @{ Line = "Hex (Edit-ByteArray (Bytes 00) -Append '0b10')"; Expected = '00 0B 10' }
        @{ Line = "Hex (Add-Bytes '0b10')"; Expected = '00 0B 10' }
        @{ Line = '(Find-BytePattern 0b00001010 (Bytes 000A)).Offset'; Expected = '1' }
        @{ Line = 'Test-Binary (Bytes 0A) -StartsWith 0b00001010'; Expected = 'True' }
        @{ Line = 'Hex (Join-ByteArray (Bytes 01), (Bytes 02) -Separator 0b00001010)'; Expected = '01 0A 02' }
        @{ Line = 'Hex (Write-BinaryValue SByte 0b11111110)'; Expected = 'FE' }
        @{ Line = 'ConvertTo-BinaryString 0b1010 -Format Hex'; Expected = '0A' }
        @{ Line = 'Hex (ConvertFrom-BinaryString 0b1010)'; Expected = '0A' }
        @{ Line = 'Read-BinaryValue Byte 0b00001010'; Expected = '10' }
        @{ Line = 'Read-BinaryValue Byte (Bytes 000007) -Offset 0b10'; Expected = '7' }
        @{ Line = '(Measure-Bit 0b1010).LeadingZeros'; Expected = '28' }
    ) {
        "$(Invoke-AsText $Line)" | Should -BeExactly $Expected
        if ($PSEdition -eq 'Core') { "$(Invoke-Expression $Line)" | Should -BeExactly $Expected }
    }

    It 'is refused in <_>' -ForEach @(
        'Edit-ByteArray (Bytes 00) -Append 0b1010'
        "Edit-ByteArray (Bytes 00) -Find '0b00001010' -Replace 0b00001010"
        'Add-Bytes 0b00001010'
    ) {
        $line = $_
        Assert-Error InvalidArgument { Invoke-AsText $line } '*could be binary or hex*'
    }
}
