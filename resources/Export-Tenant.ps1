#Requires -Modules Microsoft.Graph.Authentication
<#
.SYNOPSIS
Exports what Rulebench reads from a tenant, as Microsoft Graph returns it.

.DESCRIPTION
Sends GET requests only, and asks for read permissions only. Each page is saved as its own file.
A request that fails is reported and the rest goes on; Rulebench then says what is missing.
The result describes the tenant's defences, so keep it as you would a secret.

.EXAMPLE
./Export-Tenant.ps1 -Path ./export -SignInDays 2
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Path,
    # 0 leaves the sign-in log out.
    [ValidateRange(0, 30)] [int] $SignInDays = 1,
    # Custom user extensions that rules read, such as extension_<app id>_CostCentre.
    [string[]] $UserExtension = @(),
    [string] $TenantId
)

$ErrorActionPreference = 'Stop'

$scopes = @(
    'Directory.Read.All'
    'Policy.Read.All'
    'RoleManagement.Read.Directory'
    'AuditLog.Read.All'
    'DeviceManagementManagedDevices.Read.All'
    'DeviceManagementConfiguration.Read.All'
    'DeviceManagementApps.Read.All'
)

$fields = @{
    users             = "id,displayName,userPrincipalName,userType,accountEnabled,identities,assignedPlans,businessPhones,city,companyName,country,department,employeeHireDate,employeeId,faxNumber,givenName,imAddresses,jobTitle,mail,mailNickname,mobilePhone,officeLocation,onPremisesDistinguishedName,onPremisesSamAccountName,onPremisesSecurityIdentifier,onPremisesSyncEnabled,otherMails,passwordPolicies,postalCode,preferredLanguage,proxyAddresses,state,streetAddress,surname,usageLocation,onPremisesExtensionAttributes"
    devices           = "id,deviceId,displayName,accountEnabled,approximateLastSignInDateTime,deviceCategory,deviceOwnership,domainName,enrollmentProfileName,isCompliant,isManaged,isRooted,managementType,manufacturer,mdmAppId,model,onPremisesSyncEnabled,operatingSystem,operatingSystemVersion,physicalIds,profileType,systemLabels,trustType,extensionAttributes"
    managedDevices    = "id,azureADDeviceId,deviceName,userId,userPrincipalName,complianceState,deviceCategoryDisplayName,deviceEnrollmentType,deviceType,enrollmentProfileName,jailBroken,joinType,lastSyncDateTime,managedDeviceOwnerType,managementAgent,manufacturer,model,operatingSystem,osVersion,processorArchitecture,skuFamily,skuNumber"
    groups            = "id,displayName,description,groupTypes,membershipRule,membershipRuleProcessingState,securityEnabled,mailEnabled,isAssignableToRole,isManagementRestricted,onPremisesSyncEnabled"
    servicePrincipals = "id,appId,displayName,servicePrincipalType,signInAudience,appOwnerOrganizationId,accountEnabled,customSecurityAttributes"
}
$fields.users = (@($fields.users) + $UserExtension) -join ','

$requests = @(
    'users?$expand=manager($select=id)'
    'devices?$expand=registeredOwners($select=id)'
    'groups?$top=999'
    'directory/deletedItems/microsoft.graph.group'
    'servicePrincipals'
    'roleManagement/directory/roleDefinitions'
    'roleManagement/directory/roleAssignments'
    'roleManagement/directory/roleEligibilitySchedules'
    'identity/conditionalAccess/policies'
    'identity/conditionalAccess/namedLocations'
    'identity/conditionalAccess/authenticationContextClassReferences'
    'policies/authenticationStrengthPolicies'
    'deviceManagement/managedDevices'
    'deviceManagement/assignmentFilters'
    'deviceManagement/deviceCompliancePolicies?$expand=assignments'
    'deviceManagement/deviceConfigurations?$expand=assignments'
    'deviceManagement/configurationPolicies?$expand=assignments'
    'deviceManagement/groupPolicyConfigurations?$expand=assignments'
    'deviceAppManagement/mobileApps?$expand=assignments'
    'deviceAppManagement/iosManagedAppProtections?$expand=assignments'
    'deviceAppManagement/androidManagedAppProtections?$expand=assignments'
)

# Returns one page as text. The SDK retries a throttled request a few times; this waits longer after that.
function Get-Page([string] $Uri) {
    for ($attempt = 1; ; $attempt++) {
        try {
            return Invoke-MgGraphRequest -Method GET -Uri $Uri -OutputType Json -Headers @{ Prefer = 'include-unknown-enum-members' }
        }
        catch {
            $response = $_.Exception.Response
            $throttled = ([int] $response.StatusCode) -in 429, 503, 504 -or "$_" -match 'TooManyRequests|Too many retries'
            if (-not $throttled -or $attempt -ge 8) { throw }
            $seconds = [Math]::Max([Math]::Pow(2, $attempt), [double] $response.Headers.RetryAfter.Delta.TotalSeconds)
            Start-Sleep -Seconds ([int] $seconds)
        }
    }
}

# Saves every page of a list as <Name>-<number>.json, and returns the ids in it.
function Save-List([string] $Request, [string] $Name) {
    $uri = "beta/$Request"
    try {
        for ($number = 1; $uri; $number++) {
            $text = Get-Page $uri
            $file = Join-Path $root ('{0}-{1:d5}.json' -f $Name, $number)
            [void] [IO.Directory]::CreateDirectory((Split-Path $file))
            [IO.File]::WriteAllText($file, $text)
            $page = $text | ConvertFrom-Json
            $page.value | ForEach-Object { $_.id }
            $uri = $page.'@odata.nextLink'
        }
    }
    catch {
        Write-Warning "$Name is incomplete: $($_.Exception.Message)"
    }
}

if ((Test-Path $Path) -and (Get-ChildItem $Path)) { throw "$Path is not empty. Pages of two exports must not be mixed." }
$root = (New-Item -ItemType Directory -Force -Path $Path).FullName

$connection = @{ Scopes = $scopes; NoWelcome = $true }
if ($TenantId) { $connection.TenantId = $TenantId }
Connect-MgGraph @connection

foreach ($request in $requests) {
    $name = ($request -split '\?')[0].Split('/')[-1]
    if ($fields.ContainsKey($name)) {
        $separator = if ($request.Contains('?')) { '&' } else { '?' }
        $request += $separator + '$select=' + $fields[$name]
    }
    Write-Host "Exporting $name"
    $ids = Save-List $request $name
    if ($name -eq 'groups') { $groupIds = $ids }
    if ($name -eq 'managedDevices') { $managedDeviceIds = $ids }
}

# $expand would stop at 20 members, so each group is asked on its own.
Write-Host 'Exporting group members'
foreach ($id in $groupIds) {
    $null = Save-List ('groups/{0}/members?$select=id,displayName&$top=999' -f $id) "groups/$id/members"
}

# The list of managed devices leaves the enrolment profile empty, so each is asked on its own if a filter reads that.
$filterFiles = Get-ChildItem -LiteralPath $root -Filter 'assignmentFilters-*.json'
if ($filterFiles | Select-String -Pattern 'enrollmentProfileName' -SimpleMatch) {
    Write-Host 'Exporting enrolment profiles'
    $folder = [IO.Directory]::CreateDirectory((Join-Path $root 'enrolmentProfiles')).FullName
    foreach ($id in $managedDeviceIds) {
        try {
            $text = Get-Page ('beta/deviceManagement/managedDevices/{0}?$select=id,enrollmentProfileName' -f $id)
            [IO.File]::WriteAllText((Join-Path $folder "$id.json"), $text)
        }
        catch {
            Write-Warning "The enrolment profile of $id is missing: $($_.Exception.Message)"
        }
    }
}

if ($SignInDays -gt 0) {
    Write-Host 'Exporting sign-ins'
    $since = [DateTime]::UtcNow.AddDays(-$SignInDays).ToString('s') + 'Z'
    $null = Save-List ('auditLogs/signIns?$filter=createdDateTime ge {0}' -f $since) 'signIns'
}

Write-Host "Done. Drop $root on Rulebench."
