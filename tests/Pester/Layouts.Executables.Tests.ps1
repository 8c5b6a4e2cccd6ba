BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"

    function Text([string] $Text, [int] $Size) { (Hex ([Text.Encoding]::ASCII.GetBytes($Text))).Replace(' ', '').PadRight(2 * $Size, '0') }

    # Hex with each part at its offset, and zeros between.
    function Image([int] $Size, [hashtable] $Parts) {
        $hex = '00' * $Size
        foreach ($offset in $Parts.Keys) {
            $part = -join $Parts[$offset]
            $hex = $hex.Remove(2 * $offset, $part.Length).Insert(2 * $offset, $part)
        }
        $hex
    }

    function Read-Hex([string] $Layout, [string] $Hex) { Read-BinaryRecord $Layout (New-TestFile $Hex) }

    # The offset and value of the one bit that the map gives for a flag.
    function Get-Flag([string] $Layout, [string] $Hex, [string] $Field) {
        $found = Read-BinaryRecord $Layout (New-TestFile $Hex) -Map | Where-Object Field -EQ $Field
        $found.BitSize | Should -Be 1
        "$($found.Offset) $($found.Value)"
    }

    # The names of its libraries are in another section than the tables, and one is in no section.
    function New-Pe([bool] $Wide, [int] $Machine = 0x14C, [int] $ClrFlags = -1, [int] $Directories = 16) {
        $Big = $false
        $word = if ($Wide) { 8 } else { 4 }
        $table = [long[]]::new(32)
        $table[2], $table[3], $table[8], $table[9], $table[12], $table[13], $table[26], $table[27] = 0x1000, 60, 0x500, 32, 0x1080, 28, 0x1040, 64
        if ($ClrFlags -ge 0) { $table[28], $table[29] = 0x1100, 72 }
        Image 0x520 @{
            0     = '4D5A'
            0x3C  = Words 4 0x40
            0x40  = @(
                '50450000'; Words 2 $Machine, 2; Words 4 1700000000, 0, 0; Words 2 (80 + 4 * $word + 8 * $Directories), 0x22
                Words 2 $(if ($Wide) { 0x20B } else { 0x10B }), 0; Words 4 0, 0, 0, 0, 0
                if ($Wide) { Words 8 0x140000000 } else { Words 4 0, 0x400000 }
                Words 4 0x1000, 0x200, 0, 0, 0, 0, 0x3000, 0x200, 0xABCD; Words 2 3, 0x4140; Words $word 0, 0, 0, 0; Words 4 0, $Directories
                Words 4 @($table | Select-Object -First (2 * $Directories))
                Text '.text' 8; Words 4 0x200, 0x1000, 0x200, 0x200, 0, 0, 0, 0x60000020
                Text '.8letter' 8; Words 4 0x100, 0x2000, 0x100, 0x400, 0, 0, 0, 0x40000040)
            0x200 = Words 4 0, 0, 0, 0x2000, 1, 0, 0, 0, 0x9000, 1
            0x240 = Words 4 1, 0x2010
            0x280 = Words 4 0, 0, 0, 2, 30, 0, 0x2A0
            0x2A0 = (Text 'RSDS' 4), '000102030405060708090A0B0C0D0E0F', (Words 4 7), (Text 'a.pdb' 6)
            0x300 = Words 4 72, 0x50002, 0, 0, $ClrFlags
            0x400 = (Text 'KERNEL32.dll' 16), (Text 'late.dll' 16)
            0x500 = Words 4 11, 0x20200, 0, 0, 16, 0x20200
        }
    }

    function New-Elf([bool] $Wide, [bool] $Big, [switch] $NoSections, [switch] $Extended, [switch] $DebugOnly) {
        $word, $header, $segment, $section = if ($Wide) { 8, 64, 56, 64 } else { 4, 52, 32, 40 }
        function Segment($Type, $Flags, $Offset, $Size) {
            Words 4 $Type
            if ($Wide) { Words 4 $Flags }
            Words $word $Offset, (0x10000 + $Offset), 0, $Size, $Size
            if (-not $Wide) { Words 4 $Flags }
            Words $word 4
        }
        function Section($Name, $Type, $Flags, $Offset, $Size, $Link = 0, $Info = 0) {
            Words 4 $Name, $Type; Words $word $Flags, 0, $Offset, $Size; Words 4 $Link, $Info; Words $word 4, 0
        }
        $counts = if ($NoSections) { 4, 0, 0 } elseif ($Extended) { 0xFFFF, 0, 0xFFFF } else { 4, 4, 3 }
        $hex = Image (0x300 + 4 * $section) @{
            0     = @(
                '7F454C46'; Words 1 ($word / 4), (1 + $Big), 1; '00' * 9
                Words 2 3, 20; Words 4 1; Words $word 0x10100, $header, $(if ($NoSections) { 0 } else { 0x300 }); Words 4 0
                Words 2 $header, $segment, $counts[0], $section, $counts[1], $counts[2]
                Segment 3 4 0x140 11; Segment 1 5 0 0x300; Segment 2 6 0x200 (16 * $word); Segment 4 4 0x160 24)
            0x140 = Text '/lib/ld.so' 11
            0x160 = (Words 4 4, 5, 3), (Text 'GNU' 4), '0123ABCDEF'
            0x180 = Text "`0libc.so.6`0libm.so`0me.so`0/opt" 32
            0x1C0 = Text "`0.note`0.bss`0.shstrtab" 22
            0x200 = Words $word 1, 1, 14, 19, 1, 11, 29, 25, 5, 0x10180, 0x6FFFFFFB, 0x8000001
            0x300 = @(
                if ($Extended) { Section 0 0 0 0 4 3 4 } else { Section 0 0 0 0 0 }
                Section 1 7 2 0x160 24; Section 7 8 $(if ($DebugOnly) { 6 } else { 0x403 }) 0x300 0x100000; Section 12 3 0 0x1C0 22)
        }
        if ($NoSections) { $hex.Substring(0, 0x600) } else { $hex }
    }

    function New-MachO([bool] $Wide, [bool] $Big, [int] $Cpu = 18) {
        $word = if ($Wide) { 8 } else { 4 }
        function Command([long] $Cmd, [string[]] $Body) { (Words 4 $Cmd, (8 + (-join $Body).Length / 2)) + (-join $Body) }
        function Section($Name, $Size, $Offset, $Flags) {
            Text $Name 16; Text '__TEXT' 16; Words $word 0, $Size; Words 4 $Offset, 0, 0, 0, $Flags, 0, 0
            if ($Wide) { Words 4 0 }
        }
        $commands = @(
            Command $(if ($Wide) { 0x19 } else { 1 }) @(
                Text '__TEXT' 16; Words $word 0, 0x1000, 0, 0x240; Words 4 7, 5, 2, 0
                Section '__text' 0x40 0x200 0x80000400L; Section '__bss' 0x100000 0 1)
            Command 0xC (Words 4 24, 0, 0x10203, 0x10000), (Text '/usr/lib/liba' 16)
            Command 0x1B '000102030405060708090A0B0C0D0E0F'
            if ($Wide) { Command 0x32 (Words 4 1, 0xB0203, 0xC0000, 0) } else { Command 0x25 (Words 4 0x90000, 0xC0000) }
            Command 0x7777 '0102030405060708'
            Command 0x80000018L (Words 4 24, 0, 0, 0), (Text '@rpath/libb' 16))
        Image 0x240 @{ 0 = @(Words 4 (0xFEEDFACEL + $Wide), $Cpu, 0, 2, 6, ((-join $commands).Length / 2), 0x200085; if ($Wide) { Words 4 0 }; $commands) }
    }
}

BeforeDiscovery {
    $kinds = @{ Wide = $false; Big = $false }, @{ Wide = $false; Big = $true }, @{ Wide = $true; Big = $false }, @{ Wide = $true; Big = $true }
}

Describe 'The pe layout' {
    It 'agrees with System.Reflection.Metadata on the libraries of PowerShell' -Skip:($PSVersionTable.PSEdition -ne 'Core') {
        $files = @(Get-ChildItem $PSHOME -Filter *.dll)
        $files.Count | Should -BeGreaterThan 10
        $differences = foreach ($file in $files) {
            $pe = Read-BinaryRecord pe $file.FullName
            $reader = [Reflection.PortableExecutable.PEReader]::new($file.OpenRead())
            try {
                $headers = $reader.PEHeaders
                $entries = @($reader.ReadDebugDirectory())
                $pdb = @(foreach ($entry in $entries) { if ($entry.Type -eq 'CodeView') { $reader.ReadCodeViewDebugDirectoryData($entry) } })
            }
            finally { $reader.Dispose() }
            $coff, $optional, $sections, $pdb = $headers.CoffHeader, $headers.PEHeader, $headers.SectionHeaders, ($pdb | Select-Object -Last 1)
            $expected = @(
                [int] $coff.Machine; $coff.TimeDateStamp -band 0xFFFFFFFFL; $coff.Characteristics.HasFlag([Reflection.PortableExecutable.Characteristics]::LargeAddressAware)
                $optional.Magic; $optional.ImageBase; $optional.Subsystem; $optional.CheckSum; $optional.CertificateTableDirectory.Size -gt 0
                $sections.Name; $sections.PointerToRawData; $sections.SectionCharacteristics -replace 'Contains', 'Cnt'
                $entries.DataSize; $pdb.Path; $pdb.Guid; $pdb.Age; $headers.CorHeader.Flags) -join ' '
            $actual = @(
                [int] $pe.FileHeader.Machine; $pe.FileHeader.TimeDateStamp; $pe.FileHeader.Characteristics.LargeAddressAware
                $pe.OptionalHeader.Magic; $pe.OptionalHeader.ImageBase; $pe.OptionalHeader.Subsystem; $pe.OptionalHeader.CheckSum; $pe.HasCertificates
                $pe.Sections.Name; $pe.Sections.PointerToRawData; $pe.Sections.Characteristics
                $pe.DebugEntries.SizeOfData; $pe.PdbPath; $pe.PdbGuid; $pe.PdbAge; "$($pe.ClrHeader.Flags)") -join ' '
            if ($actual -ne $expected) { "$($file.Name): $actual, not $expected" }
        }
        $differences | Should -BeNullOrEmpty
    }

    It 'reads the headers and tables (64 bits: <_>)' -ForEach $false, $true {
        $pe = Read-Hex pe (New-Pe $_)
        $pe.Is64Bit | Should -Be $_
        "$($pe.FileHeader.Machine) $($pe.FileHeader.TimeDateStamp) $($pe.FileHeader.Characteristics)" | Should -Be 'I386 1700000000 ExecutableImage, LargeAddressAware'
        $pe.OptionalHeader.ImageBase | Should -Be $(if ($_) { 0x140000000 } else { 0x400000 })
        "$($pe.OptionalHeader.CheckSum) $($pe.OptionalHeader.Subsystem) $($pe.OptionalHeader.DllCharacteristics)" | Should -Be '43981 WindowsCui DynamicBase, NxCompat, GuardCf'
        $pe.Sections.Name | Should -Be '.text', '.8letter'
        $pe.Imports.Name | Should -Be 'KERNEL32.dll', $null
        $pe.DelayImports.Name | Should -Be 'late.dll'
        "$($pe.PdbPath) $($pe.PdbGuid) $($pe.PdbAge)" | Should -BeExactly 'a.pdb 03020100-0504-0706-0809-0a0b0c0d0e0f 7'
        "$($pe.Certificates)" | Should -Be 'PkcsSignedData, 11 bytes PkcsSignedData, 16 bytes'
        Get-Flag pe (New-Pe $_) 'OptionalHeader.DllCharacteristics.NxCompat' | Should -Be '159 True'
    }

    It 'calls machine <Machine> with the CLR flags <Flags> <Platform>' -ForEach @(
        @{ Machine = 0x14C; Flags = -1; Platform = 'x86' }
        @{ Machine = 0x14C; Flags = 0; Platform = 'x86' }
        @{ Machine = 0x14C; Flags = 1; Platform = 'AnyCPU' }
        @{ Machine = 0x14C; Flags = 3; Platform = 'x86' }
        @{ Machine = 0x14C; Flags = 0x20003; Platform = 'AnyCPU32BitPreferred' }
        @{ Machine = 0x8664; Flags = 1; Platform = 'x64' }
        @{ Machine = 0xFD1D; Flags = 4; Platform = 'x64' }
        @{ Machine = 0xEC20; Flags = 4; Platform = 'ARM64' }
        @{ Machine = 0x5064; Flags = -1; Platform = 'RiscV64' }
        @{ Machine = 0x1235; Flags = 1; Platform = '4661' }
    ) {
        (Read-Hex pe (New-Pe ($Machine -ne 0x14C) $Machine $Flags)).Platform | Should -BeExactly $Platform
    }

    It 'leaves out the tables of a header without directories' {
        $pe = Read-Hex pe (New-Pe $false -Directories 0)
        $pe.Imports, $pe.PdbPath, $pe.ClrHeader, $pe.HasCertificates, $pe.Sections.Count | Should -Be $null, $null, $null, $false, 2
    }
}

Describe 'The elf layout' {
    It 'reads a program (64 bits: <Wide>, big-endian: <Big>)' -ForEach $kinds {
        $hex = New-Elf $Wide $Big
        $elf = Read-Hex elf $hex
        $elf.Is64Bit, $elf.IsBigEndian, $elf.EEntry | Should -Be $Wide, $Big, 0x10100
        "$($elf.EType) $($elf.EMachine) $($elf.Segments.PType)" | Should -Be 'Dyn Ppc Interp Load Dynamic Note'
        $elf.Segments.PFlags.Execute | Should -Be $false, $true, $false, $false
        $elf.Sections.Name | Should -Be '', '.note', '.bss', '.shstrtab'
        "$($elf.Sections[2].ShFlags)" -split ', ' | Sort-Object | Should -Be 'Alloc', 'Tls', 'Write'
        $elf.Interpreter, $elf.Soname, $elf.RunPath, $elf.RPath, $elf.BuildId | Should -BeExactly '/lib/ld.so', 'me.so', '/opt', $null, '0123abcdef'
        $elf.Needed.Name | Should -Be 'libc.so.6', 'libm.so'
        $elf.Dynamic[5].Flags1.Pie | Should -BeTrue
        Get-Flag elf $hex 'Segments[1].PFlags.Execute' | Should -Be "$($(if ($Wide) { 124 } else { 108 }) + 3 * $Big) True"
    }

    It 'finds the same without sections' {
        $elf = Read-Hex elf (New-Elf $true $false -NoSections)
        "$($elf.Sections.Count) $($elf.Interpreter) $($elf.Needed) $($elf.BuildId)" | Should -Be '0 /lib/ld.so libc.so.6 libm.so 0123abcdef'
    }

    It 'takes large counts from the first section header' {
        $elf = Read-Hex elf (New-Elf $false $true -Extended)
        $elf.Segments.Count, $elf.Sections.Count, $elf.Sections[3].Name | Should -Be 4, 4, '.shstrtab'
    }

    It 'does not follow the segments of a separate debug file' {
        $elf = Read-Hex elf (New-Elf $true $false -DebugOnly)
        $elf.Interpreter, $elf.Dynamic, $elf.BuildId | Should -Be $null, $null, '0123abcdef'
    }

    It 'reads a header with nothing after it' {
        $elf = Read-Hex elf (Image 52 @{ 0 = '7F454C46010101' })
        $elf.Segments.Count, $elf.Sections.Count, $elf.Needed, $elf.BuildId | Should -Be 0, 0, $null, $null
    }
}

Describe 'The macho layout' {
    It 'reads a thin file (64 bits: <Wide>, big-endian: <Big>)' -ForEach $kinds {
        $hex = New-MachO $Wide $Big
        $macho = Read-Hex macho $hex
        $macho.IsUniversal, $macho.Is64Bit, $macho.IsBigEndian, $macho.HasCodeSignature | Should -Be $false, $Wide, $Big, $false
        "$($macho.Cputype) $($macho.Filetype) $($macho.Ncmds) $($macho.Uuid)" | Should -BeExactly 'PowerPc Execute 6 00010203-0405-0607-0809-0a0b0c0d0e0f'
        "$($macho.Platform) $($macho.MinimumOs) $($macho.Sdk)" | Should -Be $(if ($Wide) { 'MacOs 11.2.3 12.0' } else { 'Ios 9.0 12.0' })
        "$($macho.Libraries.Name) $($macho.Libraries.Cmd) $($macho.Libraries[0].CurrentVersion)" | Should -Be '/usr/lib/liba @rpath/libb LoadDylib LoadWeakDylib 1.2.3'
        $sections = $macho.LoadCommands[0].Body.Sections
        "$($sections.Sectname) $($sections.Flags.Type) $($sections.Flags.PureInstructions)" | Should -Be '__text __bss Regular Zerofill True False'
        Hex $macho.LoadCommands[4].Body | Should -Be '01 02 03 04 05 06 07 08'
        Get-Flag macho $hex 'Flags.Pie' | Should -Be "$(26 - $Big) True"
    }

    It 'reads each slice of a universal file (64-bit offsets: <_>)' -ForEach $false, $true {
        $Big = $true
        $wide = $_
        $slices = foreach ($slice in (0x100000C, 0x80, 0x240), (18, 0x2C0, 0x240), (7, 0x500, 8)) {
            Words 4 $slice[0], 0
            if ($wide) { Words 8 $slice[1], $slice[2], 0 } else { Words 4 $slice[1], $slice[2], 0 }
        }
        $macho = Read-Hex macho (Image 0x508 @{
                0     = @(Words 4 (0xCAFEBABEL + $wide), 3; $slices)
                0x80  = New-MachO $true $false 0x100000C
                0x2C0 = New-MachO $false $true
                0x500 = Text "!<arch>`n" 8
            })
        $macho.IsUniversal, $macho.Uuid | Should -Be $true, $null
        "$($macho.Slices.Cputype)" | Should -Be 'Arm64 PowerPc X86'
        $macho.Slices[0..1].Image.MinimumOs | Should -Be '11.2.3', '9.0'
        $macho.Slices[1].Image.Libraries.Name | Should -Be '/usr/lib/liba', '@rpath/libb'
        $macho.Slices[2].Image, $macho.Slices[2].Data.Length | Should -Be $null, 8
    }
}

Describe 'The layouts of executables' {
    It 'refuse <What> as <Layout>, naming <Field>' -ForEach @(
        @{ Layout = 'pe'; What = 'an ELF file'; Start = '7F454C46'; Field = 'EMagic' }
        @{ Layout = 'pe'; What = 'a DOS program'; Start = '4D5A'; Field = 'Signature' }
        @{ Layout = 'elf'; What = 'a DOS program'; Start = '4D5A'; Field = 'EiMag' }
        @{ Layout = 'elf'; What = 'an unknown class'; Start = '7F454C460301'; Field = 'EiClass' }
        @{ Layout = 'macho'; What = 'an ELF file'; Start = '7F454C46'; Field = 'Magic' }
        @{ Layout = 'macho'; What = 'a Java class'; Start = 'CAFEBABE00000034'; Field = 'NfatArch' }
    ) {
        $path = New-TestFile (Image 512 @{ 0 = $Start })
        Assert-Error InvalidData { Read-BinaryRecord $Layout $path } "*$Field*"
        Assert-Error InvalidData { Read-BinaryRecord $Layout $path -Field Is64Bit } "*$Field*"
    }

    It 'name <Field> in a <Layout> file that ends after <Length> bytes' -ForEach @(
        @{ Layout = 'pe'; Length = 0x4A; Field = 'FileHeader.TimeDateStamp' }
        @{ Layout = 'pe'; Length = 0x480; Field = 'Sections[1].Data' }
        @{ Layout = 'pe'; Length = 0x51F; Field = 'Certificates[1].Certificate' }
        @{ Layout = 'elf'; Length = 26; Field = 'EEntry' }
        @{ Layout = 'elf'; Length = 0x3FF; Field = 'Sections' }
        @{ Layout = 'macho'; Length = 18; Field = 'Ncmds' }
        @{ Layout = 'macho'; Length = 0x23F; Field = 'LoadCommands[0].Body.Sections[0].Data' }
    ) {
        $hex = switch ($Layout) { pe { New-Pe $true } elf { New-Elf $true $false } macho { New-MachO $true $false } }
        Assert-Error EndOfData { Read-Hex $Layout $hex.Substring(0, 2 * $Length) } "*$([WildcardPattern]::Escape($Field))*"
    }
}

Describe 'The section names of pe' {
    BeforeAll {
        # One symbol at 0x520, and the string table after it.
        function New-NamedPe([string] $Name) {
            $hex = (New-Pe $false).Replace((Text '.8letter' 8), (Text $Name 8)).Remove(2 * 0x4C, 16).Insert(2 * 0x4C, (Words 4 0x520, 1))
            Bytes ($hex + '00' * 18 + (Words 4 16) + (Text '.debug_info' 12))
        }
    }

    It 'come from the string table, where they can be set' {
        $bytes = New-NamedPe '/4'
        Read-BinaryRecord pe $bytes -Field 'Sections[1].Name', 'Sections[1].NameReference' | Should -Be '.debug_info', '/4'
        $edited = Edit-ByteArray $bytes -Layout pe -Set @{ 'Sections[0].Name' = '.8letter'; 'Sections[1].Name' = '.debug_line' } -WarningAction Ignore
        (Read-BinaryRecord pe $edited).Sections.Name | Should -Be '.8letter', '.debug_line'
        (Compare-Binary $bytes $edited -Layout pe).Field | Should -Be 'Sections[0].Name', 'Sections[1].Name'
    }

    It 'stay as stored where <_> leads to no string' -ForEach '/', '/0', '/16', '/4x', '/4.', '/9999999' {
        (Read-BinaryRecord pe (New-NamedPe $_)).Sections[1].Name | Should -BeExactly $_
    }
}
