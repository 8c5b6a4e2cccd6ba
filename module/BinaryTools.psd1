@{
    RootModule             = if ($PSEdition -eq 'Core') { 'net8.0/BinaryTools.Cmdlets.dll' } else { 'net472/BinaryTools.Cmdlets.dll' }
    # An if that gives nothing would fail the import, so it stands inside the array.
    NestedModules          = @(if ($PSEdition -eq 'Core') { 'net8.0/BinaryTools.Loader.dll' })
    ModuleVersion          = '0.1.0'
    GUID                   = '4b9dac56-8a97-4fb4-92d1-b27a0e4fdbb2'
    Author                 = 'BinaryTools contributors'
    Copyright              = '(c) 2026 BinaryTools contributors. MIT licence.'
    Description            = 'Reads, writes, searches, patches and checks binary data of any size.'
    PowerShellVersion      = '5.1'
    DotNetFrameworkVersion = '4.7.2'
    CompatiblePSEditions   = 'Core', 'Desktop'
    FunctionsToExport      = @()
    AliasesToExport        = @()
    VariablesToExport      = @()
    CmdletsToExport        = @(
        'Assert-Binary'
        'Clear-BitSlice'
        'Close-BinaryStream'
        'Compare-Binary'
        'Compress-ByteArray'
        'ConvertFrom-BinaryString'
        'ConvertTo-BinaryString'
        'Edit-BinaryFile'
        'Edit-ByteArray'
        'Edit-FirmwareImage'
        'Expand-ByteArray'
        'Export-FirmwareImage'
        'Find-BinaryText'
        'Find-BytePattern'
        'Format-Binary'
        'Get-BinaryChecksum'
        'Get-BinaryLayout'
        'Get-BitSlice'
        'Import-FirmwareImage'
        'Join-ByteArray'
        'Measure-BinaryEntropy'
        'Measure-Bit'
        'New-BinaryPatch'
        'New-BitMask'
        'Open-BinaryStream'
        'Read-BinaryRecord'
        'Read-BinaryValue'
        'Set-BitSlice'
        'Split-ByteArray'
        'Test-Binary'
        'Test-Bit'
        'Write-BinaryRecord'
        'Write-BinaryValue'
    )
    PrivateData            = @{
        PSData = @{
            Tags = 'Binary', 'Bytes', 'Bits', 'Hex', 'HexDump', 'Patch', 'Checksum', 'CRC', 'Kaitai', 'PSEdition_Core', 'PSEdition_Desktop', 'Windows', 'Linux', 'MacOS'
        }
    }
}
