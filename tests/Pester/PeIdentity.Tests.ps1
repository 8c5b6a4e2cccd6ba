BeforeDiscovery {
    . "$PSScriptRoot/Support/Edition.ps1"
    $lacksSigner = $env:OS -eq 'Windows_NT' -or @(Get-Command osslsigncode, openssl -CommandType Application -ErrorAction Ignore |
            Group-Object Name).Count -lt 2
}

BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"
    $own = [BinaryTools.BinaryRecord].Assembly.Location
}

Describe 'Assembly' -Skip:$lacksMetadata {
    It 'agrees with the runtime on <_>' -ForEach 'System.Object', 'System.Uri', 'psobject', 'BinaryTools.BinaryRecord' {
        $loaded = ($_ -as [type]).Assembly
        $assembly = (Read-BinaryRecord pe $loaded.Location).Assembly
        $assembly.Name | Should -Be $loaded.GetName().Name
        $assembly.Version | Should -Be $loaded.GetName().Version
        "$($assembly.PublicKeyToken)" | Should -BeExactly (-join @($loaded.GetName().GetPublicKeyToken() | ForEach-Object { $_.ToString('x2') }))
        "$($assembly.References | ForEach-Object { $_.Name, $_.Version })" |
            Should -Be "$($loaded.GetReferencedAssemblies() | ForEach-Object { $_.Name, $_.Version })"
    }

    It 'names the target framework' {
        Read-BinaryRecord pe $own -Field Assembly.TargetFramework | Should -BeIn '.NETCoreApp,Version=v8.0', '.NETFramework,Version=v4.7.2'
    }

    It 'is a debug build with <Arguments>: <Expected>' -ForEach @(
        @{ Arguments = 'true, true'; Expected = $true }
        @{ Arguments = 'true, false'; Expected = $false }
        @{ Arguments = '(DebuggableAttribute.DebuggingModes) 0x107'; Expected = $true }
        @{ Arguments = '(DebuggableAttribute.DebuggingModes) 3'; Expected = $false }
    ) {
        $file = Join-Path (New-TestFolder) 'built.dll'
        $name = "C$([Guid]::NewGuid().ToString('N'))"
        Add-Type "using System.Diagnostics; [assembly: Debuggable($Arguments)] public class $name { }" -OutputAssembly $file
        Read-BinaryRecord pe $file -Field Assembly.IsDebugBuild | Should -Be $Expected
    }

    It 'is damaged alone' {
        $bytes = [IO.File]::ReadAllBytes($own)
        $bytes[@(Find-BytePattern -Path $own -Pattern '42 53 4A 42 01 00 01 00')[0].Offset] = 0
        Assert-Error InvalidData { Read-BinaryRecord pe -InputObject $bytes -Field Assembly.Name -ErrorAction Stop } '*metadata is damaged*'
        Read-BinaryRecord pe -InputObject $bytes -Field IsManaged | Should -BeTrue
    }
}

Describe 'Authenticode' {
    It 'is absent from an unsigned file' {
        (Read-BinaryRecord pe $own).Authenticode | Should -BeNullOrEmpty
    }

    Context 'signed by osslsigncode' -Skip:$lacksSigner {
        BeforeAll {
            $folder = New-TestFolder
            $null = openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=Tester -keyout $folder/key.pem -out $folder/cert.pem 2>&1
            foreach ($digest in 'md5', 'sha1', 'sha256', 'sha384', 'sha512') {
                $null = osslsigncode sign -certs $folder/cert.pem -key $folder/key.pem -h $digest -in $own -out $folder/$digest.dll 2>&1
            }
        }

        It 'describes a signature with <_>' -ForEach 'MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512' {
            $signature = (Read-BinaryRecord pe "$folder/$($_.ToLowerInvariant()).dll").Authenticode
            $signature.Signer | Should -Be 'CN=Tester'
            $signature.DigestAlgorithm | Should -BeExactly $_
            $signature.IsTimestamped | Should -Be $false
            $signature.DigestMatches | Should -BeTrue
        }

        It 'counts from -Offset' -Skip:$lacksMetadata {
            $bytes = [byte[]] (, 0 * 7 + [IO.File]::ReadAllBytes("$folder/sha256.dll"))
            Read-BinaryRecord pe -InputObject $bytes -Offset 7 -Field Authenticode.DigestMatches, Assembly.Name |
                Should -Be $true, 'BinaryTools.Core'
        }

        It 'does not match with a byte after the signature' {
            $bytes = [byte[]] ([IO.File]::ReadAllBytes("$folder/sha256.dll") + 0)
            Read-BinaryRecord pe -InputObject $bytes -Field Authenticode.DigestMatches | Should -Be $false
        }

        It 'is damaged in a file that is cut short' {
            $bytes = [IO.File]::ReadAllBytes("$folder/sha256.dll")
            [Array]::Resize([ref] $bytes, $bytes.Length - 100)
            Assert-Error InvalidData { Read-BinaryRecord pe -InputObject $bytes -Field Authenticode.Signer -ErrorAction Stop } '*outside the file*'
        }
    }
}
