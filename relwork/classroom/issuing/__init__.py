"""What a class is given: fresh tables of variants, who has which, and the workbook as a package."""
