<!-- Groups sales by region, sorts them by value, and adds them up by recursion. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="xml"/>
  <xsl:key name="region" match="sale" use="@region"/>
  <xsl:template match="/ledger">
    <xsl:variable name="firsts" select="sale[generate-id() = generate-id(key('region', @region)[1])]"/>
    <report>
      <xsl:for-each select="$firsts">
        <region name="{@region}" units="{sum(key('region', @region)/item/@quantity)}">
          <xsl:apply-templates select="key('region', @region)">
            <xsl:sort select="item/@price * item/@quantity" data-type="number" order="descending"/>
          </xsl:apply-templates>
        </region>
      </xsl:for-each>
      <summary>
        <xsl:value-of select="concat(count($firsts), ' regions sold ')"/>
        <xsl:call-template name="total"><xsl:with-param name="sale" select="sale[1]"/></xsl:call-template>
      </summary>
    </report>
  </xsl:template>
  <xsl:template match="sale">
    <row rank="{position()}" value="{format-number(item/@price * item/@quantity div 100, '#,##0.00')}">
      <xsl:if test="item/@quantity > 6"><xsl:attribute name="bulk">yes</xsl:attribute></xsl:if>
      <surname><xsl:value-of select="translate(substring-after(buyer, ' '), 'aeiou', 'AEIOU')"/></surname>
      <xsl:copy-of select="item"/>
    </row>
  </xsl:template>
  <xsl:template name="total">
    <xsl:param name="sale"/>
    <xsl:param name="sum" select="0"/>
    <xsl:choose>
      <xsl:when test="$sale">
        <xsl:call-template name="total">
          <xsl:with-param name="sale" select="$sale/following-sibling::sale[1]"/>
          <xsl:with-param name="sum" select="$sum + $sale/item/@price * $sale/item/@quantity"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$sum"/>.</xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
