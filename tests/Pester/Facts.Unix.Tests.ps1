BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"

    function Text([string] $Text) { (Hex ([Text.Encoding]::ASCII.GetBytes("$Text`0"))).Replace(' ', '') }

    # Hex with each part at its offset, and zeros between.
    function Image([int] $Size, [hashtable] $Parts) {
        $hex = '00' * $Size
        foreach ($offset in $Parts.Keys) {
            $part = -join $Parts[$offset]
            $hex = $hex.Remove(2 * $offset, $part.Length).Insert(2 * $offset, $part)
        }
        $hex
    }

    # A library that needs two functions of glibc and exports one. $Count says what gives the number of symbols.
    function New-Elf([bool] $Wide, [bool] $Big, [string] $Count = 'Hash', [int] $Chains = 4, [switch] $Weak) {
        $word, $header, $segment, $section, $symbol = if ($Wide) { 8, 64, 56, 64, 24 } else { 4, 52, 32, 40, 16 }
        function Segment([long] $Type, [int] $Flags, [int] $Offset, [int] $Size) {
            Words 4 $Type
            if ($Wide) { Words 4 $Flags }
            Words $word $Offset, (0x10000 + $Offset), 0, $Size, $Size
            if (-not $Wide) { Words 4 $Flags }
            Words $word 4
        }
        function Section([int] $Type, [int] $Offset, [int] $Size, [int] $Link) {
            Words 4 0, $Type; Words $word 0, 0, $Offset, $Size; Words 4 $Link, 1; Words $word 4, $symbol
        }
        function Symbol([int] $Name, [int] $Value, [int] $Size, [int] $Info, [int] $Index) {
            Words 4 $Name
            if (-not $Wide) { Words 4 $Value, $Size }
            Words 1 $Info, 0; Words 2 $Index
            if ($Wide) { Words 8 $Value, $Size }
        }
        $sectionsAt, $sections = if ($Count -eq 'Sections') { 0x500, 4 } else { 0, 0 }
        $hashTag = if ($Count -eq 'Hash') { 4 } else { 0x6FFFFEF5 }
        $access = if ($Weak) { 7, 7 } else { 5, 6 }
        Image 0x600 @{
            0     = @(
                '7F454C46'; Words 1 ($word / 4), (1 + $Big), 1; '00' * 9
                Words 2 (3 - $Weak.IsPresent), 20; Words 4 1; Words $word 0, $header, $sectionsAt; Words 4 0
                Words 2 $header, $segment, 4, $section, $sections, 0
                Segment 1 $access[0] 0 0x500; Segment 2 6 0x140 (24 * $word)
                Segment 0x6474E551 $access[1] 0 0; Segment 0x6474E552 4 0 0)
            0x140 = @(
                Words $word 1, 1, 5, 0x10200, 10, 0x80, 6, 0x10280, $hashTag, 0x10300, 30, (8 * -not $Weak)
                Words $word 0x6FFFFFF0, 0x10340, 0x6FFFFFFE, 0x10360, 0x6FFFFFFC, 0x103A0, 17, 0x103C0, 18, (2 * $word))
            0x200 = Text "`0libc.so.6`0__stack_chk_fail`0__read_chk`0run`0GLIBC_2.4`0GLIBC_2.17`0V1`0run@@V1"
            0x280 = @(Symbol 0 0 0 0 0; Symbol 11 0 0 0x12 0; Symbol 28 0 0 0x22 0; Symbol 39 0x1234 7 0x12 1)
            0x300 = switch ($Count) {
                'Hash' { Words 4 1, $Chains }
                'GnuHash' { Words 4 1, 2, 1, 0; Words $word 0; Words 4 2, 0, 1 }
                default { Words 4 1, 1, 1, 0 }
            }
            0x340 = Words 2 0, 3, 4, 2
            0x360 = @(Words 2 1, 2; Words 4 1, 16, 0, 0; Words 2 0, 3; Words 4 43, 16, 0; Words 2 0, 4; Words 4 53, 0)
            0x3A0 = @(Words 2 1, 0, 2, 1; Words 4 0, 20, 0, 64, 0)
            0x3C0 = Words $word 0, $(if ($Wide) { 0x300000001 } else { 0x301 })
            0x400 = @(Symbol 0 0 0 0 0; Symbol 67 0x1234 7 0x12 1)
            0x500 = @(Section 0 0 0 0; Section 3 0x200 0x80 0; Section 11 0x280 (4 * $symbol) 1; Section 2 0x400 (2 * $symbol) 1)
        }
    }

    # The trie holds _run and _runs; the symbol table has only the first.
    function New-MachO([bool] $Wide, [bool] $Big, [string] $Trie = '00015F72756E0008020000017300 0F 02000000', [switch] $Weak) {
        $word = if ($Wide) { 8 } else { 4 }
        $Trie = $Trie.Replace(' ', '')
        function Command([long] $Cmd, [string[]] $Body) { (Words 4 $Cmd, (8 + (-join $Body).Length / 2)) + (-join $Body) }
        function Symbol([int] $Name, [int] $Type) { Words 4 $Name; Words 1 $Type, 0, 0, 0; Words $word 0 }
        $access, $flags = if ($Weak) { 7, 0x20000 } else { 5, 0x200000 }
        $commands = @(
            Command $(if ($Wide) { 0x19 } else { 1 }) @('00' * 16; Words $word 0, 0x200, 0, 0x200; Words 4 7, $access, 0, 0)
            Command 2 (Words 4 0x100, 4, 0x140, 0x40)
            if ($Trie) { Command 0x80000033L (Words 4 0x180, ($Trie.Length / 2)) })
        Image 0x200 @{
            0     = @(Words 4 (0xFEEDFACEL + $Wide), 18, 0, 2, $commands.Count, ((-join $commands).Length / 2), $flags; if ($Wide) { Words 4 0 }; $commands)
            0x100 = @(Symbol 1 0x24; Symbol 1 0x0E; Symbol 6 0x0F; Symbol 11 0x01)
            0x140 = Text "`0_own`0_run`0___stack_chk_fail"
            0x180 = $Trie
        }
    }

    function Get-Row([object[]] $Records, [string[]] $Names) {
        @(foreach ($record in $Records) { @(foreach ($name in $Names) { $record.$name }) -join ' ' }).Trim() -join '; '
    }

    $defences = 'Aslr', 'NoExecute', 'StackProtector', 'HasWritableCode'
    $columns = 'Name', 'Value', 'Size', 'Type', 'Bind', 'IsDefined', 'Version'
}

BeforeDiscovery {
    $kinds = @{ Wide = $false; Big = $false }, @{ Wide = $false; Big = $true }, @{ Wide = $true; Big = $false }, @{ Wide = $true; Big = $true }
}

Describe 'The facts of elf (64-bit: <Wide>, big-endian: <Big>)' -ForEach $kinds {
    It 'counts the dynamic symbols by <_>' -ForEach 'Sections', 'Hash', 'GnuHash', 'Relocations' {
        $elf = Read-BinaryRecord elf (New-TestFile ('FFFFFF' + (New-Elf $Wide $Big $_))) -Offset 3
        Get-Row $elf.DynamicSymbols $columns | Should -Be (
            '0 0 NoType Local False; __stack_chk_fail 0 0 Func Global False GLIBC_2.4; ' +
            '__read_chk 0 0 Func Weak False GLIBC_2.17; run 4660 7 Func Global True V1')
        Get-Row $elf.Exports Name, Version | Should -Be 'run V1'
        $elf.MinimumGlibc | Should -Be ([version] '2.17')
    }

    It 'takes the version off a name in the full table' {
        $elf = Read-BinaryRecord elf (New-TestFile (New-Elf $Wide $Big Sections))
        Get-Row $elf.Symbols[1] $columns | Should -Be 'run 4660 7 Func Global True V1'
    }

    It 'tells a hardened file from a weak one' {
        $hard, $weak = Read-BinaryRecord elf (New-TestFile (New-Elf $Wide $Big)), (New-TestFile (New-Elf $Wide $Big -Weak))
        Get-Row $hard.Hardening ($defences + 'Relro', 'Fortify') | Should -Be 'True True True False Full True'
        Get-Row $weak.Hardening ($defences + 'Relro') | Should -Be 'False False True True Partial'
    }

    It 'fails only the facts that need a damaged table' {
        $file = New-TestFile (New-Elf $Wide $Big -Chains 0x7FFFFFFF)
        Assert-Error InvalidData { Read-BinaryRecord elf $file -Field Exports } '*symbol table*past the end*'
        (Read-BinaryRecord elf $file -Field MinimumGlibc, Hardening.Relro) -join ' ' | Should -Be '2.17 Full'
    }
}

Describe 'The facts of macho (64-bit: <Wide>, big-endian: <Big>)' -ForEach $kinds {
    It 'lists the symbols without those for debuggers' {
        $image = Read-BinaryRecord macho (New-TestFile (New-MachO $Wide $Big))
        Get-Row $image.Symbols Name, IsDefined, IsExternal | Should -Be '_own True False; _run True True; ___stack_chk_fail False True'
    }

    It 'takes exports from the trie, or without one from the symbols' {
        (Read-BinaryRecord macho (New-TestFile (New-MachO $Wide $Big))).Exports.Name | Should -Be '_run', '_runs'
        (Read-BinaryRecord macho (New-TestFile (New-MachO $Wide $Big ''))).Exports.Name | Should -Be '_run'
    }

    It 'answers for each slice of a universal file, and not for the whole' {
        $header = 'CAFEBABE00000002' + '0000001200000000000000300000020000000000' + '0000001200000000000002300000020000000000'
        $file = Read-BinaryRecord macho (New-TestFile ($header + (New-MachO $Wide $Big) + (New-MachO $Wide $Big '' -Weak)))
        Get-Row $file.Slices.Image.Hardening $defences | Should -Be 'True True True False; False False True True'
        $file.Slices.Image.Exports.Name | Should -Be '_run', '_runs', '_run'
        $null -eq $file.Hardening -and $null -eq $file.Exports -and $null -eq $file.Symbols | Should -BeTrue
    }

    It 'refuses a trie that <Fault>' -ForEach @(
        @{ Fault = 'loops'; Trie = '00015F0000'; Message = '*twice*' }
        @{ Fault = 'points away'; Trie = '00015F007F'; Message = '*outside*' }
        @{ Fault = 'is cut short'; Trie = '00015F00'; Message = '*ends within*' }
    ) {
        $file = New-TestFile (New-MachO $Wide $Big $Trie)
        Assert-Error InvalidData { Read-BinaryRecord macho $file -Field Exports } $Message
    }
}
